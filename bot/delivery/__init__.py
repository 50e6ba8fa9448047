"""Inbox → step → outbox, with jobs and pacing. Knows no channel."""

"""Slow work, done apart from conversations. Its libraries load only when a job runs."""

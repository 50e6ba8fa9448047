"""The Telegram channel: inbox, step, outbox."""

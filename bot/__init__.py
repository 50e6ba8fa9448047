"""Acopla's conversation, channels and command line."""

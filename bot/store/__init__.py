"""What survives a restart. Knows no dialogue rules."""

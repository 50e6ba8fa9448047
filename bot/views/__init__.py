"""Results in, localised messages out."""

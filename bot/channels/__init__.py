"""Where conversations are held."""

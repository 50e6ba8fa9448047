"""A drive's answers and all that follows from them, for the dialogue, the sheets and the plates alike."""

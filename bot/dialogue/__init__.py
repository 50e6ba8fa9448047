"""step(state, event) → (state, outputs). Pure."""

"""Named rules over a message's items. Each states facts, or marks items as harmless with a reason."""

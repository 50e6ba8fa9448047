"""MMP locking rings, which fix a hub to a shaft with no key."""

"""Virtual work."""

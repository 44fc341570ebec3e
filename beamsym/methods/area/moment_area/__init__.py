"""The moment-area method."""

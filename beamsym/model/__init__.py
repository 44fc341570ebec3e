"""The beam: its parts, their order along it, and reading it from a problem file."""

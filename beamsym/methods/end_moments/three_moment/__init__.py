"""The three-moment equation."""

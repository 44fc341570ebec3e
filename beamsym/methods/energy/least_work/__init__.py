"""Least work."""

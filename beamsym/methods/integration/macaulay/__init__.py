"""Macaulay's method."""

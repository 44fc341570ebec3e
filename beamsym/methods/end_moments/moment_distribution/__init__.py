"""Moment distribution."""

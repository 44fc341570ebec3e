"""Influence lines: a quantity at one place as a unit load moves along the beam."""

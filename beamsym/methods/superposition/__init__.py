"""Superposition: the beam as a sum of standard cases, each read from the table."""

from beamsym.methods.superposition.method import Superposition

__all__ = ["Superposition"]

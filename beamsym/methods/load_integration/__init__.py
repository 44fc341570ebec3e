"""Load integration: a distributed load as point loads, with the point-load formula integrated."""

from beamsym.methods.load_integration.method import LoadIntegration

__all__ = ["LoadIntegration"]

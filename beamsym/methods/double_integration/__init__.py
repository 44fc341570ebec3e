"""Double integration: a moment function for each segment, integrated twice."""

from beamsym.methods.double_integration.method import DoubleIntegration

__all__ = ["DoubleIntegration"]

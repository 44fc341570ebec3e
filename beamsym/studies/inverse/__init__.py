"""Inverse problems: the values of symbols for which a beam meets stated conditions."""

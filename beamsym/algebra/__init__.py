"""Exact algebra that SymPy lacks or does too slowly. It knows nothing of beams."""

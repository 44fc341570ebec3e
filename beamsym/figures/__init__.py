"""Beams and diagrams as lists of shapes. It knows nothing of output formats."""

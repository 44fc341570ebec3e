"""Formula sheets: each beam's formulas as a handbook prints them, and as code."""

"""Methods that work from the areas of the M/EI diagram."""

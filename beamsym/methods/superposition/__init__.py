"""Methods that add up known results."""

"""Methods that work from work and energy."""

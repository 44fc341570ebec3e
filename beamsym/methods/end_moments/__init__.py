"""Methods that find the moments at the supports first."""

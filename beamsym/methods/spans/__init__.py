"""What the methods that find the moments at the supports first have in common."""

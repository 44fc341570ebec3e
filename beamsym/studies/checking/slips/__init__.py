"""Finding the slip in a wrong claim."""

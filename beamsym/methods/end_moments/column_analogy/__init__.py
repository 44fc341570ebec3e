"""The column analogy."""

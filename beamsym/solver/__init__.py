"""The exact solution of a laid-out beam, and the quantities read from it."""

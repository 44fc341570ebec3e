"""What the moment-area and conjugate-beam methods share: the M/EI diagram as simple shapes."""

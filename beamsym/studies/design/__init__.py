"""Design limits: each span checked against a deflection or stress, and the least section."""

"""The standard cases of the handbooks. Only their beams are listed; the solver finds the rest."""

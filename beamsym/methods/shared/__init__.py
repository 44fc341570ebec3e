"""What the methods have in common: statics, unknowns, answers, maxima and the statement."""

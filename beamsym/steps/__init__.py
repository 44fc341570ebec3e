"""The written steps that methods share: statics, unknowns, maxima, numbers and answers."""

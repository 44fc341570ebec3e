"""The grammar of expressions, units and quantities. It knows nothing of beams."""

"""Double integration."""

"""Load integration."""

"""The ideas of mechanics that methods share, each written once and with no prose."""

"""The classical methods, in families; `registry` lists them."""

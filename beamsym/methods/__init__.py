"""The classical methods, one module or package each; `registry` lists them."""

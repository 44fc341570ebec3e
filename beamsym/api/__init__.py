"""The public classes and functions; `beamsym` itself exports them."""

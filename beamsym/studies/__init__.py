"""What is asked of a problem: its answers and workings, and the studies built on them."""

"""The records that a worked solution is made of, and their verification."""

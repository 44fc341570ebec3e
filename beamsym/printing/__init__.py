"""The textbook printer: expressions become a small tree of boxes, spelled for each format."""

"""What a study found, put together as pages, text or data."""

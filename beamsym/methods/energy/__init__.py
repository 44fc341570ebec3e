"""What virtual work, least work and real work share."""

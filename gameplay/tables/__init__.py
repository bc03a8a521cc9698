"""Live tables. The database is the truth: a consumer holds no game state."""

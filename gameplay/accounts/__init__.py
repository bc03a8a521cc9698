"""People: their ratings, their history, and what becomes of it when an identity changes."""

"""Finished rounds: storing, reading, importing and simulating them."""

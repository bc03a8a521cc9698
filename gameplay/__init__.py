"""Bots, the arena, live tables and stored rounds."""

"""Bots' moves that people have called bad, and what a deep search says of each."""

"""Puzzles: finding them, choosing the next for a person, and rating both."""

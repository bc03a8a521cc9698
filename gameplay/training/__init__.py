"""Deriving the shipped data from self-play: curves, RB's card values and tuned numbers."""

"""Bidders: BIS (Cohensius, Meir, Oved and Stern, *Bidding in Spades*) and its rivals."""

import spades.former_names  # noqa: F401

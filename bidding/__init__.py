"""Bidders: BIS (Cohensius, Meir, Oved and Stern, *Bidding in Spades*) and its rivals."""

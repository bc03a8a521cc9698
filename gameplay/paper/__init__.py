"""Rerunning the bot experiments of *Bidding in Spades*."""

"""Card players, and bots: a bidder and a card player together."""

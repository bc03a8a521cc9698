"""Expert's bidder: BIS's terms, corrected by learning, and the bid that wins most games."""

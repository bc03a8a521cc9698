"""How a site's people bid, and what follows their bids. Their cards are in `gameplay.bots`."""

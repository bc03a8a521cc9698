"""Which cards a site's people choose. Their bids are in `bidding.habits`."""

"""The learned card player: a small network that values each card from its seat's view."""

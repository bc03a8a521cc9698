"""The daily deal: the same cards and the same bots for everyone, once a day."""

"""The list of clubs, a club's page, and its members."""

"""Friends, invitations, messages and blocks, and the news that every page shows."""

"""What a bot knows of the player in each seat, and how it learns that from finished rounds."""

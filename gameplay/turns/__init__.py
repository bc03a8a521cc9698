"""Letting a bot move in a round whose four hands are known. The bot is shown only its own."""

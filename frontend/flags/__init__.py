"""Flagging a bot's move as bad."""

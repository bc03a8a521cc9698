"""Accounts, profiles and the leaderboard."""

"""Finished rounds: storing them and reading them back."""

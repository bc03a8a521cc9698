"""Clubs, and the events at which many tables play together."""

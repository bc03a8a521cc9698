"""Reporting a person, the moderators' pages, and what a person is told of an action."""

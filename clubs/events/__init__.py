"""Entering an event, drawing its rounds, running its tables, and ranking its players."""

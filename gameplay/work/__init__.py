"""Costly work, done where no table waits for it."""

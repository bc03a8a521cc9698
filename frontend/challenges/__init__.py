"""Challenging a friend to the same deals, and the two results side by side."""

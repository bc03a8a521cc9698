"""Limits, refusals and outages, and the pages that explain them."""

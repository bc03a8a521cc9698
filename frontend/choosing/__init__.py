"""Choosing a game's rules: presets, switches, links, and what a person chose last."""

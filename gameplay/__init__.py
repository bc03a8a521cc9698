"""Bots, the arena, live tables and stored rounds."""

import spades.former_names  # noqa: F401

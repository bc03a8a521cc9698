"""The game of Spades: cards, rules, scoring and rounds. No Django and no I/O.

The hot code is compiled (`cards`, `board`, `scoring`, `dealing`). Everything else
meets it through the dataclasses `Rules`, `Standing`, `Round` and `Position`.
"""

"""The game of Spades: cards, rules, scoring and rounds. It needs no Django.

The hot code is compiled (`cards`, `board`, `scoring`, `dealing`). Everything else
meets it through `Rules`, `Standing`, `Round` and `Position`, which docs/python.md shows at work.
"""

import spades.former_names  # noqa: F401

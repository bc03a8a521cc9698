"""People's habits with cards, as compiled code takes them.

Stored habits are lists in this order, so a change to the traits or situations needs a migration.
"""

from typing import Annotated

import numpy as np

from spades.compiled import Array, Record

AIMS = ON_NIL, COVERING, AGAINST_NIL, NEEDS_TRICKS, NEEDS_NONE = tuple(range(5))
TRICK_STATES = 1 + 3 * 2 * 3
"""Leading; or by the place in the trick, whether the seat is void, and who is winning."""
SITUATIONS = len(AIMS) * TRICK_STATES

STARTS = (0, 32, 36, 62, 77, 81)
"""Where the values of each of a card's traits start, in a row of weights."""
TRAITS, TRAIT_VALUES = len(STARTS), 85


class CardHabits(Record):
    weights: Annotated[Array[np.float32], SITUATIONS, TRAIT_VALUES]

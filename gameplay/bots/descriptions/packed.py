"""What has been seen of one player, as compiled code takes it."""

from typing import Annotated

import numpy as np

from bidding.tendencies import TENDENCIES
from gameplay.bots.habits.packed import AIMS, ON_NIL, SITUATIONS, TRAIT_VALUES, TRICK_STATES
from gameplay.bots.packed import STYLES
from spades.compiled import Array, Record

SURPLUS = TENDENCIES
"""The tricks taken beyond a regular bid. It is told to the person, and not to the networks."""

_DUTIES = 3
_FIRST_OF_AIMS, _FIRST_OF_PLACES = 1, 1 + len(AIMS) * _DUTIES
_ROWS = _FIRST_OF_PLACES + 2 * TRICK_STATES


def _rows_of(situation: int) -> tuple[int, int, int]:
    aim, place = divmod(situation, TRICK_STATES)
    duty = place and 1 + (place - 1) // 3 % 2  # Leading, following, or void.
    return 0, _FIRST_OF_AIMS + aim * _DUTIES + duty, _FIRST_OF_PLACES + 2 * place + (aim == ON_NIL)


ROWS_BY_SITUATION = tuple(map(_rows_of, range(SITUATIONS)))
"""A card's weights are the sum of three rows, which situations share so that few rounds teach all.

One row is for every turn, one is by the seat's aim, and one is by its place in the trick.
"""


class Watched(Record):
    rounds: int
    totals: Annotated[Array[float], TENDENCIES + 1]
    """For each tendency and the surplus, the sum of what was seen. Older rounds count for less."""
    weights: Annotated[Array[float], TENDENCIES + 1]
    styles: Annotated[Array[float], STYLES]
    """How many of the recent rounds were played in each style."""
    habits: Annotated[Array[np.float32], _ROWS, TRAIT_VALUES]
    precisions: Annotated[Array[np.float32], _ROWS, TRAIT_VALUES]
    """How much has been seen of each weight in `habits`. The more, the less a card moves it."""

"""A small seeded generator (SplitMix64) that compiled code can carry in a record.

NumPy's generators cannot be made inside compiled code, and a match needs a fresh stream
for every game so that its result does not depend on how the work is shared out.
"""

import numpy as np

from spades import checks
from spades.compiled import Record, brief, jitable, wrapping_around

_STEP = np.uint64(0x9E3779B97F4A7C15)
_MIXERS = np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)


class Dice(Record):
    state: np.uint64


@jitable
@wrapping_around
def _next(dice: Dice) -> np.uint64:
    dice.state += _STEP
    bits = dice.state
    bits = (bits ^ (bits >> np.uint64(30))) * _MIXERS[0]
    bits = (bits ^ (bits >> np.uint64(27))) * _MIXERS[1]
    return bits ^ (bits >> np.uint64(31))


@brief
@wrapping_around
def reseed(dice: Dice, seed: int, stream: int) -> None:
    """Start one of the seed's many unrelated streams."""
    dice.state = np.uint64(seed)
    dice.state = _next(dice) + np.uint64(stream)
    dice.state = _next(dice)


@brief
def roll(dice: Dice, sides: int) -> int:
    """A whole number from 0 to `sides` - 1."""
    return int(np.int64(_next(dice) >> np.uint64(32))) * sides >> 32


@jitable
def happens(dice: Dice, chance: float) -> bool:
    return float(_next(dice) >> np.uint64(11)) < chance * 2.0**53


def seeded(seed: int, stream: int = 0) -> Dice:
    """New dice. The same seed and stream always give the same rolls."""
    dice = Dice.new()
    reseed(dice, checks.seed(seed), checks.seed(stream))
    return dice

"""Pr(cnil) for every holding in one suit: the chance that the cards let a nil through it.

Only the three lowest cards of a side suit matter, and every trump. They split the rest of the suit
into bands, and the ways to share each band among the other three hands can be counted exactly.
"""

from functools import cache
from itertools import combinations, pairwise
from math import factorial

import numpy as np
from numpy.typing import NDArray

from spades.cards import HAND_SIZE, LANE
from spades.compiled import jitable

DANGEROUS_SIDE_CARDS = 3

Covers = tuple[int, ...]
COVERS: Covers = (1, 2, 3, 4)
"""How many higher cards partner needs to cover the lowest card, the second, and so on."""

_PARTNER, _OPPONENTS = 0, slice(1, 3)
_FACTORIALS = np.array([factorial(cards) for cards in range(LANE + 1)], float)


@jitable
def most_trumps_for_nil(in_deck: int) -> int:
    """More than a fair share of the trumps rules a nil out."""
    return (in_deck + 2) // 4


@cache
def nil_table(*, trumps: bool, covers: Covers | None = COVERS, length: int = 13) -> list[float]:
    """Return Pr(cnil) for each holding, indexed by its set of ranks.

    If `covers` is None there is no partner.
    """
    table = [0.0] * (1 << length)
    most = most_trumps_for_nil(length) if trumps else length
    for held in range(most + 1):
        for ranks in combinations(range(length), held):
            dangerous = ranks if trumps else ranks[:DANGEROUS_SIDE_CARDS]
            gaps = [high - low - 1 for low, high in pairwise([-1, *dangerous])]
            bands = (*gaps, length - held - sum(gaps))
            table[sum(1 << rank for rank in ranks)] = _safe_chance(bands, covers, trumps=trumps)
    return table


@cache
def _safe_chance(bands: tuple[int, ...], covers: Covers | None, *, trumps: bool) -> float:
    """The chance that a nil survives this suit.

    `bands` counts the cards that the niler lacks below, between and above its dangerous ones.
    """
    unheld = sum(bands)
    lower = 0
    # The safe ways to deal the bands so far: by the split of the whole suit, and of those bands.
    safe = np.ones((len(_splits(unheld)), 1))
    for trick, band in enumerate(bands[:-1], 1):
        safe = safe @ _ways_to_add(lower, band)
        lower += band
        safe *= ~_is_set(unheld, lower, trick, covers, trumps=trumps)
    safe_deals = (safe * _ways_to_add(lower, bands[-1]).T).sum(axis=1)
    all_deals = _ways_to_add(0, unheld)[0]
    other_suits = _ways_to_fill_hands(unheld)
    return float(safe_deals @ other_suits / (all_deals @ other_suits))


@cache
def _is_set(
    unheld: int, below: int, trick: int, covers: Covers | None, *, trumps: bool
) -> NDArray[np.bool_]:
    """Whether the nil is set on the suit's `trick`-th trick.

    There is a row for each split of the suit among the other three hands, and a column for each
    split of the cards below the niler's.
    """
    length, lower = _splits(unheld)[:, None], _splits(below)[None]
    out_of_suit = length < trick
    ducks = out_of_suit | (lower >= trick)
    if covers is None:
        return np.asarray(ducks.all(axis=-1))
    can_cover = (length - lower)[..., _PARTNER] >= covers[trick - 1]
    can_cut = out_of_suit[..., _PARTNER] & (not trumps)
    return np.asarray(ducks[..., _OPPONENTS].all(axis=-1) & ~can_cover & ~can_cut)


@cache
def _splits(cards: int) -> NDArray[np.int64]:
    """Every way to split this many cards among three hands, as rows of three counts."""
    pairs = ((a, b) for a in range(cards + 1) for b in range(cards - a + 1))
    return np.array([(a, b, cards - a - b) for a, b in pairs])


@cache
def _ways_to_add(dealt: int, more: int) -> NDArray[np.float64]:
    """The number of ways to go from each split of `dealt` cards to each with `more` added."""
    added = _splits(dealt + more)[None] - _splits(dealt)[:, None]
    return np.asarray(factorial(more) * _unordered(added))


@cache
def _ways_to_fill_hands(in_suit: int) -> NDArray[np.float64]:
    """For each split of this suit, the relative number of ways to deal the other suits."""
    return _unordered(HAND_SIZE - _splits(in_suit))


def _unordered(counts: NDArray[np.int64]) -> NDArray[np.float64]:
    """One over the product of the three hands' factorials, or 0 if any count is negative."""
    is_possible = (counts >= 0).all(axis=-1)
    return np.asarray(is_possible / _FACTORIALS[np.maximum(counts, 0)].prod(axis=-1))

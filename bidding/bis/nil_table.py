"""Pr(cnil) for every holding in one suit: the chance that the cards let a nil through it.

Only the three lowest cards of a holding matter. They split the rest of the suit into bands,
and the ways to share each band among the other three hands can be counted exactly.
"""

from functools import cache
from itertools import pairwise
from math import comb, factorial

import numpy as np
from numpy.typing import NDArray

from spades.cards import HAND_SIZE

DANGEROUS_CARDS = 3

Covers = tuple[int, int, int]
COVERS: Covers = (1, 2, 3)
"""How many higher cards partner needs to cover the lowest, second and third card."""

_PARTNER, _OPPONENTS = 0, slice(1, 3)


@cache
def nil_table(*, trumps: bool, covers: Covers | None = COVERS, length: int = 13) -> list[float]:
    """Indexed by holding, as a set of ranks. With no `covers` there is no partner.

    More than a fair share of the spades rules a nil out.
    """
    table = []
    for holding in range(1 << length):
        if trumps and holding.bit_count() > length // 4:
            table.append(0.0)
            continue
        ranks = [rank for rank in range(length) if holding >> rank & 1]
        edges = pairwise([-1, *ranks[:DANGEROUS_CARDS]])
        gaps = [high - low - 1 for low, high in edges]
        bands = (*gaps, length - len(ranks) - sum(gaps))
        table.append(_safe_chance(bands, covers, trumps=trumps))
    return table


@cache
def _safe_chance(bands: tuple[int, ...], covers: Covers | None, *, trumps: bool) -> float:
    """`bands` counts the unheld cards below, between and above the dangerous ones."""
    held, ways = _shares(bands)
    length = held.sum(axis=1)
    is_set = np.zeros(len(ways), bool)
    for trick in range(1, len(bands)):
        lower = held[:, :trick].sum(axis=1)
        out_of_suit = length < trick
        ducks = out_of_suit | (lower >= trick)
        if covers is None:
            is_set |= ducks.all(axis=1)
            continue
        can_cover = (length - lower)[:, _PARTNER] >= covers[trick - 1]
        can_cut = out_of_suit[:, _PARTNER] & (not trumps)
        is_set |= ducks[:, _OPPONENTS].all(axis=1) & ~can_cover & ~can_cut
    deals = ways * _ways_to_fill_hands(sum(bands))[length[:, 0], length[:, 1]]
    return float(deals[~is_set].sum() / deals.sum())


def _shares(bands: tuple[int, ...]) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    """Every split as [split, band, hand], and in how many ways each can be dealt."""
    splits = [_splits(size) for size in bands]
    picks = np.indices([len(ways) for _, ways in splits]).reshape(len(bands), -1)
    chosen = [(held[pick], ways[pick]) for (held, ways), pick in zip(splits, picks, strict=True)]
    return np.stack([held for held, _ in chosen], axis=1), np.prod([w for _, w in chosen], axis=0)


@cache
def _splits(size: int) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    splits = [(a, b, size - a - b) for a in range(size + 1) for b in range(size - a + 1)]
    return np.array(splits), np.array([comb(size, a) * comb(b + c, b) for a, b, c in splits], float)


@cache
def _ways_to_fill_hands(in_suit: int) -> NDArray[np.float64]:
    """Relative ways to deal the other suits, by how many of this one two hands hold."""
    ways = np.zeros((in_suit + 1, in_suit + 1))
    for split in _splits(in_suit)[0]:
        if split.max() <= HAND_SIZE:
            ways[split[0], split[1]] = np.prod([1 / factorial(HAND_SIZE - held) for held in split])
    return ways

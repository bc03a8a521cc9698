"""SC in the paper: the chance of making a nil, by the earlier bids and the nil value."""

from collections.abc import Sequence
from itertools import product
from math import exp, sqrt
from typing import Annotated

from bidding.bis.nil_value import VOID_FACTOR
from bidding.bis.regular_takes import TYPICAL_BID
from spades.board import BLIND_NIL, BLIND_SIX, NIL, NO_BID, Bid, Board
from spades.compiled import Array, Record, jitable

BIDS = 14
SEQUENCES = [bids for length in range(4) for bids in product(range(BIDS), repeat=length)]
"""All 2,955 sequences of earlier bids, in the order of `sequence_index`."""

_AS_IF_SEEN = {BLIND_NIL: NIL, BLIND_SIX: TYPICAL_BID}

STEPS = 100
GRID = [(step / STEPS) ** 2 for step in range(int(sqrt(VOID_FACTOR) * STEPS) + 2)]
"""Nil values, evenly spaced in their square root, since the odds change fastest near 0."""


class SuccessCurves(Record):
    """The success curves of one context. A nil's log-odds are the sum of the two fields' terms."""

    by_sequence: Annotated[Array[float], len(SEQUENCES)]
    by_nil_value: Annotated[Array[float], 2, len(GRID)]
    """The log-odds at each point of `GRID`: one row without partner's Big 5, and one with it."""


@jitable
def _extend(index: int, bid: Bid) -> int:
    return index * BIDS + bid + 1


def sequence_index(bids: Sequence[Bid]) -> int:
    index = 0
    for bid in bids:
        index = _extend(index, _AS_IF_SEEN.get(bid, bid))
    return index


@jitable
def earlier_bids(board: Board) -> int:
    """The `sequence_index` of the bids made so far, clockwise up to the seat in turn.

    Bidding by side leaves gaps in that order, which are filled with a typical bid.
    """
    index = 0
    for place in range(1, 4):
        bid = board.bids[(board.turn + place) & 3]
        if index or bid != NO_BID:
            index = _extend(index, TYPICAL_BID if bid == NO_BID else bid)
    return index


@jitable
def nil_probability(curves: SuccessCurves, sequence: int, value: float, signalled: bool) -> float:
    step = int(sqrt(value) * STEPS)
    beyond = sqrt(value) * STEPS - step
    log_odds = (
        curves.by_sequence[sequence]
        + curves.by_nil_value[int(signalled), step] * (1 - beyond)
        + curves.by_nil_value[int(signalled), step + 1] * beyond
    )
    return 1 / (1 + exp(-log_odds))

"""SC in the paper: the chance of making a nil, by the earlier bids and the nil value."""

from collections.abc import Sequence
from itertools import product
from math import exp, sqrt
from typing import Annotated

from bidding.bis.nil_value import VOID_FACTOR
from spades.board import BLIND_NIL, NIL, Bid, Board
from spades.compiled import Array, Record, jitable

BIDS = 14
SEQUENCES = [bids for length in range(4) for bids in product(range(BIDS), repeat=length)]
"""All 2,955 sequences of earlier bids, in the order of `sequence_index`."""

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
        index = _extend(index, NIL if bid == BLIND_NIL else bid)
    return index


@jitable
def earlier_bids(board: Board) -> int:
    """The `sequence_index` of the bids made so far."""
    index = 0
    for order in range(board.bids_made):
        index = _extend(index, board.bids[(board.dealer + 1 + order) & 3])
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

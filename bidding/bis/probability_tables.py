"""PT in the paper: the tables that BIS computes before it sees a hand."""

from functools import cache
from typing import Annotated

from bidding.bis.nil_table import COVERS, Covers, nil_table
from bidding.bis.side_suit_table import uncut_chance
from spades.cards import HAND_SIZE
from spades.compiled import Array, Record

COUNTED_TRICKS = 3


class ProbabilityTables(Record):
    uncut: Annotated[Array[float], 4, HAND_SIZE + 1, COUNTED_TRICKS]
    """By opponents who might cut, cards held, and the suit's trick from 0."""
    side_suit_nil: Annotated[Array[float], 1 << 13]
    """By holding."""
    spades_nil: Annotated[Array[float], 1 << 13]


@cache
def probability_tables(covers: Covers = COVERS) -> ProbabilityTables:
    tricks = range(1, COUNTED_TRICKS + 1)
    uncut = [
        [[uncut_chance(cutters, held, trick) for trick in tricks] for held in range(HAND_SIZE + 1)]
        for cutters in range(4)
    ]
    return ProbabilityTables.new(
        uncut=uncut,
        side_suit_nil=nil_table(trumps=False, covers=covers),
        spades_nil=nil_table(trumps=True, covers=covers),
    )

"""PT in the paper: the tables that BIS computes before it sees a hand."""

from functools import cache
from typing import Annotated

import numpy as np

from bidding.bis.nil_table import COVERS, Covers, nil_table
from bidding.bis.side_suit_table import uncut_chance
from spades.bits import count
from spades.cards import HAND_SIZE, LANE, SIDE_SUITS, TRUMPS, whole
from spades.compiled import Array, Record
from spades.compiler.addresses import new_address, record_at
from spades.decks import STANDARD, Deck
from spades.rules import Rules

COUNTED_TRICKS = 3
_RANKS = 13


class ProbabilityTables(Record):
    uncut: Annotated[Array[float], 4, 4, HAND_SIZE + 1, COUNTED_TRICKS]
    """The chance that no opponent can cut a trick.

    It is indexed by side suit, opponents who might cut, cards held, and the suit's trick from 0.
    """
    side_suit_nil: Annotated[Array[float], 4, 1 << _RANKS]
    """The chance that a nil survives a side suit, indexed by the suit and the holding in it."""
    spades_nil: Annotated[Array[float], 1 << LANE]


def tables_for(rules: Rules) -> ProbabilityTables:
    return record_at(ProbabilityTables.layout(), address_of_tables(rules))


def address_of_tables(rules: Rules) -> int:
    return _build(rules.pack, None if rules.variant == "solo" else COVERS)


def probability_tables(deck: Deck = STANDARD, covers: Covers | None = COVERS) -> ProbabilityTables:
    return record_at(ProbabilityTables.layout(), _build(deck, covers))


@cache
def _build(deck: Deck, covers: Covers | None) -> int:
    address = new_address(ProbabilityTables.layout())
    tables = record_at(ProbabilityTables.layout(), address)
    trumps = count(deck.cards & TRUMPS)
    tables.spades_nil[: 1 << trumps] = nil_table(trumps=True, covers=covers, length=trumps)
    for suit in SIDE_SUITS:
        length = count(deck.cards & whole(suit))
        # A short suit lacks its two, so a holding's lowest bit says nothing.
        safeties = nil_table(trumps=False, covers=covers, length=length)
        tables.side_suit_nil[suit] = np.repeat(safeties, 1 << (_RANKS - length))
        for cutters, held, trick in np.ndindex(4, length + 1, COUNTED_TRICKS):
            tables.uncut[suit, cutters, held, trick] = uncut_chance(
                cutters, held, trick + 1, length
            )
    return address

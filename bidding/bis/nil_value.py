"""nilValue: how well a hand suits a nil, taking its suits as independent."""

from bidding.bis.probability_tables import ProbabilityTables
from spades.cards import LANE, SPADES, SUITS, Cards, Suit, whole
from spades.compiled import jitable

VOID_FACTOR = 1.15
"""A void lets the niler dump dangerous cards. It can lift the value above 1."""


@jitable
def suit_safety(tables: ProbabilityTables, hand: Cards, suit: Suit) -> float:
    holding = (hand & whole(suit)) >> (suit * LANE)
    return tables.spades_nil[holding] if suit == SPADES else tables.side_suit_nil[suit, holding]


@jitable
def nil_value(tables: ProbabilityTables, hand: Cards) -> float:
    value = 1.0
    has_void = False
    for suit in SUITS:
        value *= suit_safety(tables, hand, suit)
        has_void |= hand & whole(suit) == 0
    return value * VOID_FACTOR if has_void else value

"""Cards as small integers, and sets of cards as 64-bit masks.

Each suit has a lane of 16 bits, weakest card first. A deck is just a mask, so one with
more trumps or shorter side suits needs nothing new here.
"""

from collections.abc import Iterator
from typing import TypeAlias

from spades.bits import highest
from spades.compiled import jitable

Card: TypeAlias = int
Cards: TypeAlias = int
Suit: TypeAlias = int

NO_CARD = -1
HIDDEN: Cards = 0
"""Stands for a hand that may not be seen."""
HAND_SIZE = 13
LANE = 16

SPADES, HEARTS, DIAMONDS, CLUBS = SUITS = (0, 1, 2, 3)
SIDE_SUITS = (HEARTS, DIAMONDS, CLUBS)
TWO, THREE, FOUR, FIVE, SIX, SEVEN, EIGHT, NINE, TEN, JACK, QUEEN, KING, ACE = range(13)

TRUMPS: Cards = (1 << LANE) - 1
_WITHOUT_SIGN_BIT = (1 << 63) - 1
"""No card uses the top bit, and without the compiler a set that had it would not fit an int64."""


@jitable
def card_of(suit: Suit, rank: int) -> Card:
    return suit * LANE + rank


@jitable
def suit_of(card: Card) -> Suit:
    return card >> 4


@jitable
def rank_of(card: Card) -> int:
    return card & (LANE - 1)


@jitable
def only(card: Card) -> Cards:
    return 1 << card


@jitable
def holds(cards: Cards, card: Card) -> bool:
    return (cards >> card) & 1 == 1


@jitable
def whole(suit: Suit) -> Cards:
    """Every card of the suit."""
    return TRUMPS << (suit * LANE) & _WITHOUT_SIGN_BIT


@jitable
def above(card: Card) -> Cards:
    """The higher cards of the same suit."""
    return whole(suit_of(card)) & (-2 << card)


@jitable
def below(card: Card) -> Cards:
    """The lower cards of the same suit."""
    return whole(suit_of(card)) & (only(card) - 1)


@jitable
def beating(card: Card) -> Cards:
    """The cards that take a trick from `card`, which holds it so far."""
    return above(card) | TRUMPS & ~whole(suit_of(card))


@jitable
def without_lowest(cards: Cards) -> Cards:
    return cards & (cards - 1)


@jitable
def without_highest(cards: Cards) -> Cards:
    return cards & ~only(highest(cards)) if cards else 0


def each(cards: Cards) -> Iterator[Card]:
    """The cards of a set, suit by suit, highest first."""
    for suit in SUITS:
        held = cards & whole(suit)
        while held:
            card = highest(held)
            yield card
            held ^= only(card)

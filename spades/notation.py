"""Reading and writing seats, cards, hands and bids.

Written: `TS`, `AKJ62.AQ.Q.K9543`. Also read: lower case, `10`, suit symbols, spare spaces.
"""

import re
from collections.abc import Iterable
from functools import cache

from spades.bits import count
from spades.board import BLIND_NIL, NIL, Bid
from spades.cards import (
    HAND_SIZE,
    STANDARD_DECK,
    SUITS,
    Card,
    Cards,
    card_of,
    each,
    holds,
    only,
    rank_of,
    suit_of,
    whole,
)
from spades.errors import MalformedError
from spades.seats import Seat

SEAT_LETTERS = ("N", "E", "S", "W")
SEAT_NAMES = ("North", "East", "South", "West")
SIDE_LETTERS = ("NS", "EW")
SUIT_NAMES = ("spades", "hearts", "diamonds", "clubs")

_RANKS = "23456789TJQKA"
_SUITS = "SHDC"
# Emoji keyboards follow a suit with a variation selector.
_SYMBOLS = str.maketrans("♠♥♦♣♤♡♢♧", _SUITS * 2, "\ufe0e\ufe0f")


@cache
def write_card(card: Card) -> str:
    return _RANKS[rank_of(card)] + _SUITS[suit_of(card)]


def show_card(card: Card) -> str:
    """For a person to read: 10♠."""
    return _RANKS[rank_of(card)].replace("T", "10") + "♠♥♦♣"[suit_of(card)]


def write_cards(cards: Iterable[Card]) -> str:
    return " ".join(map(write_card, cards))


def write_hand(hand: Cards) -> str:
    return ".".join(
        "".join(_RANKS[rank_of(card)] for card in each(hand & whole(suit))) for suit in SUITS
    )


def write_bid(bid: Bid) -> int | str:
    return "blind" if bid == BLIND_NIL else bid


_CARDS = {write_card(card): card for card in each(STANDARD_DECK)}
_CARDS |= {text[::-1]: card for text, card in _CARDS.items()}
_SEATS = {
    spelling.upper(): seat
    for spellings in (SEAT_LETTERS, SEAT_NAMES)
    for seat, spelling in enumerate(spellings)
}


def plain(text: str) -> str:
    return text.strip().upper().translate(_SYMBOLS).replace("10", "T")


def read_card(text: str) -> Card:
    card = _CARDS.get(text, _CARDS.get(plain(text)))
    if card is None:
        raise MalformedError(f"{text[:20]!r} is not a card; write rank then suit, as in TS or 2C")
    return card


def read_cards(text: str) -> tuple[Card, ...]:
    return tuple(map(read_card, text.replace(",", " ").split()))


def read_holding(text: str) -> Cards:
    """Any number of cards, as spades.hearts.diamonds.clubs."""
    suits = re.sub(r"[\s-]", "", plain(text)).split(".")
    if len(suits) != len(SUITS):
        raise MalformedError(
            f"{text[:40]!r} is not a hand; write spades.hearts.diamonds.clubs,"
            " as in AKJ62.AQ.Q.K9543"
        )
    hand = 0
    for suit, ranks in enumerate(suits):
        for rank in ranks:
            if rank not in _RANKS:
                raise MalformedError(f"{rank!r} in the {SUIT_NAMES[suit]} is not a rank")
            card = card_of(suit, _RANKS.index(rank))
            if holds(hand, card):
                raise MalformedError(f"{write_card(card)} is in the hand twice")
            hand |= only(card)
    return hand


def read_hand(text: str) -> Cards:
    """The thirteen cards dealt to a seat."""
    hand = read_holding(text)
    if count(hand) != HAND_SIZE:
        raise MalformedError(f"a hand has {HAND_SIZE} cards, but {text!r} has {count(hand)}")
    return hand


def read_seat(text: str) -> Seat:
    seat = _SEATS.get(text.strip().upper())
    if seat is None:
        raise MalformedError(f"{text[:20]!r} is not a seat; use N, E, S or W")
    return seat


def read_bid(value: object) -> Bid:
    if type(value) is int and NIL <= value <= HAND_SIZE:
        return value
    if isinstance(value, str) and value.strip().lower() == "blind":
        return BLIND_NIL
    raise MalformedError(
        f'{value!r:.20} is not a bid; use a whole number from 0 (nil) to 13, or "blind"'
    )

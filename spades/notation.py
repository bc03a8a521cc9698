"""Reading and writing seats, cards, hands and bids.

Written: `TS`, `AKJ62.AQ.Q.K9543`. Also read: lower case, `10`, suit symbols, spare spaces.
The jokers are `BJ` and `LJ`, and in a hand `B` and `L` among the spades.
"""

import re
from collections.abc import Iterable

from spades import checks
from spades.bits import count
from spades.board import BLIND_NIL, BLIND_SIX, NIL, Bid
from spades.cards import HAND_SIZE, SUITS, Card, Cards, each, holds, only
from spades.decks import BIG_JOKER, JOKERS, LITTLE_JOKER, STANDARD, SUIT_LETTERS, Deck
from spades.errors import MalformedError
from spades.seats import HasSides, Seat, Side

SEAT_LETTERS = ("N", "E", "S", "W")
SEAT_NAMES = ("North", "East", "South", "West")
SIDE_LETTERS = {2: ("NS", "EW"), 4: SEAT_LETTERS}
"""The sides' names, for two sides and for the four of Solo."""
SUIT_NAMES = ("spades", "hearts", "diamonds", "clubs")

# Emoji keyboards follow a suit with a variation selector.
_SYMBOLS = str.maketrans("♠♥♦♣♤♡♢♧", SUIT_LETTERS * 2, "\ufe0e\ufe0f")
_SHOWN = str.maketrans(SUIT_LETTERS, "♠♥♦♣")
_JOKER_NAMES = {BIG_JOKER: "big joker", LITTLE_JOKER: "little joker"}
_BLIND_BIDS = {BLIND_NIL: "blind", BLIND_SIX: "blind six"}
_BLIND_SPELLINGS = {
    "blind": BLIND_NIL,
    "blindnil": BLIND_NIL,
    "blindsix": BLIND_SIX,
    "blind6": BLIND_SIX,
}
_FACES = {face: face for face in (*STANDARD.by_face, *JOKERS)} | {f"{j[0]}S": j for j in JOKERS}
_FACES |= {spelling[::-1]: face for spelling, face in _FACES.items()}
_SEATS = {
    spelling.upper(): seat
    for spellings in (SEAT_LETTERS, SEAT_NAMES)
    for seat, spelling in enumerate(spellings)
}


def write_card(card: Card, deck: Deck = STANDARD) -> str:
    """The card as it is written, such as `TS`. Raises MalformedError if the deck lacks it."""
    if type(card) is not int or card not in deck.faces:
        (card,) = checks.cards([card], deck)
    return deck.faces[card]


def show_card(card: Card, deck: Deck = STANDARD) -> str:
    """The card as a person reads it, such as 10♠."""
    face = write_card(card, deck)
    return _JOKER_NAMES.get(face) or face.replace("T", "10").translate(_SHOWN)


def write_cards(cards: Iterable[Card], deck: Deck = STANDARD) -> str:
    return " ".join(write_card(card, deck) for card in cards)


def write_hand(hand: Cards, deck: Deck = STANDARD) -> str:
    """The cards as spades.hearts.diamonds.clubs. A two of diamonds is a diamond, even if trump."""
    (hand,) = checks.card_sets([hand])
    suits = dict.fromkeys(SUIT_LETTERS, "")
    for rank, suit in (tuple(write_card(card, deck)) for card in each(hand)):
        suits[suit if suit in suits else "S"] += rank
    return ".".join(suits.values())


def write_side(rules: HasSides, side: Side) -> str:
    return SIDE_LETTERS[rules.sides][side]


def write_bid(bid: Bid) -> int | str:
    return _BLIND_BIDS.get(bid, bid)


def plain(text: str) -> str:
    """The text in capitals, with letters for suit symbols and T for 10."""
    return _text(text).strip().upper().translate(_SYMBOLS).replace("10", "T")


def _text(value: object) -> str:
    return checks.instance(value, str, "what is read")


def read_face(text: str) -> str:
    """The usual spelling of a card of any deck, such as `TS` for `10♠`."""
    face = _FACES.get(_text(text)) or _FACES.get(plain(text))
    if face is None:
        raise MalformedError(f"{text[:20]!r} is not a card; write rank then suit, as in TS or 2C")
    return face


def read_card(text: str, deck: Deck = STANDARD) -> Card:
    card = deck.by_face.get(face := read_face(text))
    if card is None:
        raise MalformedError(f"the {deck.name} deck has no {_JOKER_NAMES.get(face, face)}")
    return card


def read_cards(text: str, deck: Deck = STANDARD) -> tuple[Card, ...]:
    return tuple(read_card(word, deck) for word in _text(text).replace(",", " ").split())


def read_card_set(text: str, deck: Deck = STANDARD) -> Cards:
    """Read cards whose order does not matter, such as those of a pass."""
    return as_card_set(read_cards(text, deck), deck)


def as_card_set(cards: Iterable[Card], deck: Deck = STANDARD) -> Cards:
    """The cards as a set. Raises MalformedError if one is given twice."""
    together = 0
    for card in checks.cards(cards, deck):
        if holds(together, card):
            raise MalformedError(f"{write_card(card, deck)} is given twice")
        together |= only(card)
    return together


def read_holding(text: str, deck: Deck = STANDARD) -> Cards:
    """Read any number of cards, written as spades.hearts.diamonds.clubs."""
    suits = re.sub(r"[\s-]", "", plain(text)).split(".")
    if len(suits) != len(SUITS):
        raise MalformedError(
            f"{text[:40]!r} is not a hand; write spades.hearts.diamonds.clubs,"
            " as in AKJ62.AQ.Q.K9543"
        )
    hand = 0
    for suit, ranks in enumerate(suits):
        for rank in ranks:
            if rank + SUIT_LETTERS[suit] not in _FACES:
                raise MalformedError(f"{rank!r} in the {SUIT_NAMES[suit]} is not a rank")
            card = read_card(rank + SUIT_LETTERS[suit], deck)
            if holds(hand, card):
                raise MalformedError(f"{write_card(card, deck)} is in the hand twice")
            hand |= only(card)
    return hand


def read_hand(text: str, deck: Deck = STANDARD) -> Cards:
    """Read the thirteen cards dealt to a seat."""
    hand = read_holding(text, deck)
    if count(hand) != HAND_SIZE:
        raise MalformedError(f"a hand has {HAND_SIZE} cards, but {text!r} has {count(hand)}")
    return hand


def read_seat(text: str) -> Seat:
    seat = _SEATS.get(_text(text).strip().upper())
    if seat is None:
        raise MalformedError(f"{text[:20]!r} is not a seat; use N, E, S or W")
    return seat


def read_bid(value: object) -> Bid:
    if type(value) is int and NIL <= value <= HAND_SIZE:
        return value
    spelt = re.sub(r"[\s_-]", "", value[:40].lower()) if isinstance(value, str) else ""
    if spelt in _BLIND_SPELLINGS:
        return _BLIND_SPELLINGS[spelt]
    raise MalformedError(
        f'{value!r:.20} is not a bid; use a whole number from 0 (nil) to 13, "blind" or "blind six"'
    )

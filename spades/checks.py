"""Checking a caller's values before they reach compiled code, which checks nothing.

Each function returns the value in its plain Python form, or raises MalformedError.
"""

from collections.abc import Iterable, Mapping, Set
from numbers import Real
from typing import Any, TypeVar

from spades.board import BLIND_SIX, NIL, Bid
from spades.cards import HAND_SIZE, Card, Cards
from spades.decks import Deck
from spades.errors import MalformedError
from spades.seats import NORTH, WEST, Seat

T = TypeVar("T")

_HIGHEST_CARD = 62
_EVERY_CARD = 2 ** (_HIGHEST_CARD + 1) - 1


def whole_number(value: Any, what: str, least: int, most: int) -> int:
    """NumPy's integers and 3.0 will do. `True` and 3.7 will not."""
    is_number = type(value) is int or (isinstance(value, Real) and not isinstance(value, bool))
    if is_number and least <= value <= most and value == int(value):
        return int(value)
    raise MalformedError(f"{what} is a whole number from {least} to {most}, not {_shown(value)}")


def whole_numbers(values: Any, what: str, least: int, most: int) -> tuple[int, ...]:
    """Check each of a sequence. `what` names one of them."""
    checked: tuple[int, ...] = values if type(values) is tuple else _in_order(values, what)
    for value in checked:
        if type(value) is not int or not least <= value <= most:
            return tuple(whole_number(one, what, least, most) for one in checked)
    return checked


def instance(value: Any, kind: type[T], what: str) -> T:
    if not isinstance(value, kind):
        raise MalformedError(f"{what} should be a {kind.__name__}, not {_shown(value)}")
    return value


def seat(value: Any, what: str = "a seat") -> Seat:
    is_plain = type(value) is int and NORTH <= value <= WEST
    return value if is_plain else whole_number(value, what, NORTH, WEST)


def seed(value: Any) -> int:
    return whole_number(value, "a seed", -(2**63), 2**64 - 1)


def bids(values: Any) -> tuple[Bid, ...]:
    return whole_numbers(values, "a bid (14 is blind nil, 15 blind six)", NIL, BLIND_SIX)


def cards(values: Any, deck: Deck) -> tuple[Card, ...]:
    numbers = whole_numbers(values, "a card (see read_card)", 0, _HIGHEST_CARD)
    if strangers := set(numbers).difference(deck.faces):
        raise MalformedError(f"the {deck.name} deck has no card number {min(strangers)}")
    return numbers


def card_sets(values: Any, what: str = "a hand (see read_hand)") -> tuple[Cards, ...]:
    return whole_numbers(values, what, 0, _EVERY_CARD)


def dealt_hand(hand: Cards, deck: Deck) -> Cards:
    if hand & ~deck.cards:
        raise MalformedError(f"a hand holds a card that the {deck.name} deck lacks")
    if hand.bit_count() != HAND_SIZE:
        raise MalformedError(f"a hand is the {HAND_SIZE} cards dealt, not {hand.bit_count()}")
    return hand


def store(frozen: object, **checked: object) -> None:
    """Put checked values back on a frozen dataclass, from its `__post_init__`."""
    vars(frozen).update(checked)


def _in_order(values: Any, what: str) -> tuple[Any, ...]:
    if not isinstance(values, Iterable) or isinstance(values, str | Mapping | Set):
        raise MalformedError(f"give a sequence in which each is {what}, not {_shown(values)}")
    return tuple(values)


def _shown(value: object) -> str:
    is_huge = isinstance(value, int) and value.bit_length() > 100  # repr() refuses the largest.
    return "so large a number" if is_huge else f"{value!r:.40}"

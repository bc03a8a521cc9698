"""Passing: a nil bidder gives partner some cards, and is given as many back."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from spades import checks
from spades.bits import count, highest
from spades.board import Board
from spades.cards import HIDDEN, Cards
from spades.errors import IllegalMoveError, MalformedError
from spades.moves import place_pass
from spades.notation import SEAT_NAMES, write_card
from spades.phases import Phase
from spades.rules import Rules
from spades.seats import Seat, partner_of


@dataclass(frozen=True)
class Pass:
    seat: Seat
    """The seat that gave the cards to its partner."""
    cards: Cards

    def __post_init__(self) -> None:
        (cards,) = checks.card_sets([self.cards], "a set of cards (see as_card_set)")
        checks.store(self, seat=checks.seat(self.seat), cards=cards)


def checked_passes(values: Any, rules: Rules) -> tuple[Pass, ...]:
    """The passes as a tuple. Raises MalformedError unless each is a `Pass` of the deck's cards."""
    if not isinstance(values, Sequence):
        raise MalformedError("passes should be a sequence, in the order made")
    for one in values:
        if checks.instance(one, Pass, "a pass").cards & ~rules.pack.cards:
            raise MalformedError(f"a pass holds a card that the {rules.deck} deck lacks")
    return tuple(values)


def known_to(seat: Seat, passes: Iterable[Pass]) -> tuple[Pass, ...]:
    """The passes that the seat made or was given."""
    return tuple(one for one in passes if one.seat in (seat, partner_of(seat)))


def after_passes(dealt: Cards, seat: Seat, passes: Iterable[Pass]) -> Cards:
    """The seat's cards, once it has given and been given these."""
    for one in known_to(seat, passes):
        dealt = dealt & ~one.cards if one.seat == seat else dealt | one.cards
    return dealt


def left_with_partner(seat: Seat, passes: Sequence[Pass]) -> Cards:
    """The cards that the seat gave, and was not given back."""
    given = sum(one.cards for one in passes if one.seat == seat)
    return given & after_passes(0, partner_of(seat), passes)


def exchange(
    rules: Rules, board: Board, dealt: Sequence[Cards], passes: Sequence[Pass]
) -> tuple[Cards, ...]:
    """Make the passes on the board, checking each, and return the hands after them.

    The two sides' exchanges do not depend on each other, so either may be listed first. A side
    whose hands are both hidden is taken to have passed.
    """
    waiting, made = list(passes), list[Pass]()
    while board.phase == Phase.PASSING:
        seat = int(board.turn)
        if dealt[seat] != HIDDEN or dealt[partner_of(seat)] != HIDDEN:
            one = next(iter(known_to(seat, waiting)), None)
            if one is None:
                break
            _check(rules, board, dealt, made, one)
            waiting.remove(one)
            made.append(one)
        place_pass(board)
    if waiting:
        raise IllegalMoveError(
            f"{SEAT_NAMES[waiting[0].seat]} cannot pass: {_why_not_now(rules, board, waiting[0])}"
        )
    return tuple(hand and after_passes(hand, seat, made) for seat, hand in enumerate(dealt))


def _check(
    rules: Rules, board: Board, dealt: Sequence[Cards], earlier: Sequence[Pass], one: Pass
) -> None:
    seat, partner = one.seat, partner_of(one.seat)
    name, wanted = SEAT_NAMES[seat], int(board.to_pass[board.turn])
    if seat != board.turn:
        raise IllegalMoveError(f"{name} cannot pass: it is {SEAT_NAMES[board.turn]}'s turn to")
    if count(one.cards) != wanted:
        cards = "1 card" if wanted == 1 else f"{wanted} cards"
        raise IllegalMoveError(f"{name} must pass {cards}, not {count(one.cards)}")
    if dealt[seat] == HIDDEN:
        strangers = one.cards & after_passes(dealt[partner], partner, earlier)
    else:
        strangers = one.cards & ~after_passes(dealt[seat], seat, earlier)
    if strangers:
        card = write_card(highest(strangers), rules.pack)
        raise IllegalMoveError(f"{name} cannot pass {card}: it is not in that hand")


def _why_not_now(rules: Rules, board: Board, one: Pass) -> str:
    if not rules.has_passing:
        return "these rules have no passing"
    if board.phase == Phase.BIDDING:
        return "the bidding is not over"
    if board.to_pass[one.seat]:
        return f"it is {SEAT_NAMES[board.turn]}'s turn to"
    return "that seat has no cards to pass"

"""A round with all four hands known. A move gives a new round or an error."""

from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from operator import or_
from typing import Self

from spades import board as boards
from spades.bits import count, highest
from spades.board import NIL, PLAYS, Bid, Board
from spades.cards import HAND_SIZE, Card, Cards, holds
from spades.dealing import Hands
from spades.errors import IllegalMoveError, MalformedError
from spades.notation import write_card
from spades.position import Position
from spades.replay import HIDDEN, replay
from spades.rules import Rules
from spades.scoring import Score, score
from spades.seats import SEATS, SIDES, Seat, bidding_order, left_of
from spades.standing import Standing


@dataclass(frozen=True)
class Trick:
    leader: Seat
    cards: tuple[Card, ...]
    winner: Seat | None
    """None until all four have played."""


@dataclass(frozen=True, kw_only=True)
class Round:
    dealer: Seat
    hands: Hands
    """As dealt, by seat."""
    bids: tuple[Bid, ...] = ()
    """In the order made, from the dealer's left."""
    plays: tuple[Card, ...] = ()
    standing: Standing = field(default_factory=Standing)
    """Before the round."""
    rules: Rules = field(default_factory=Rules)

    def __post_init__(self) -> None:
        _check_deal(self.hands)
        if len(self.bids) > len(SEATS):
            raise IllegalMoveError("the bidding is over")
        if self.is_bidding and self.plays:
            raise IllegalMoveError("no card can be played before all four have bid")
        _ = self.board  # Replaying checks every move.

    @cached_property
    def board(self) -> Board:
        return replay(self.rules, self.standing, self.dealer, self.hands, self.bids + self.plays)

    def bid(self, bid: Bid) -> Self:
        return replace(self, bids=(*self.bids, bid))

    def play(self, card: Card) -> Self:
        return replace(self, plays=(*self.plays, card))

    @property
    def is_bidding(self) -> bool:
        return len(self.bids) < len(SEATS)

    @property
    def is_over(self) -> bool:
        return len(self.plays) == PLAYS

    @cached_property
    def turn(self) -> Seat:
        return int(self.board.turn)

    @property
    def spades_broken(self) -> bool:
        return bool(boards.spades_broken(self.board))

    def hand(self, seat: Seat) -> Cards:
        """The cards that the seat still holds."""
        return self.hands[seat] & ~int(self.board.played)

    def bid_of(self, seat: Seat) -> Bid | None:
        order = bidding_order(self.dealer).index(seat)
        return self.bids[order] if order < len(self.bids) else None

    def tricks_of(self, seat: Seat) -> int:
        return int(self.board.tricks[seat])

    def is_offered_blind_nil(self, seat: Seat) -> bool:
        return bool(boards.is_offered_blind_nil(self.board, seat))

    @property
    def legal_bids(self) -> range:
        """For a seat that has seen its cards."""
        return range(NIL, boards.highest_bid(self.board) + 1) if self.is_bidding else range(0)

    @property
    def legal_cards(self) -> Cards:
        return 0 if self.is_bidding else int(boards.legal_cards(self.board, self.hand(self.turn)))

    def trick(self, index: int) -> Trick:
        """The trick at `index`, from 0, which may be unfinished or not yet led to."""
        cards = self.plays[4 * index : 4 * index + 4]
        winner = self._leader(index + 1) if len(cards) == len(SEATS) else None
        return Trick(self._leader(index), cards, winner)

    def _leader(self, index: int) -> Seat:
        if 4 * index < len(self.plays):
            return next(seat for seat in SEATS if holds(self.hands[seat], self.plays[4 * index]))
        return left_of(self.dealer) if self.is_bidding else self.turn

    def position(self, *, blind: bool = False) -> Position:
        """What the seat in turn knows; if `blind`, before it picks up its cards."""
        return Position(
            seat=self.turn,
            dealer=self.dealer,
            hand=HIDDEN if blind else self.hands[self.turn],
            bids=self.bids,
            plays=self.plays,
            standing=self.standing,
            rules=self.rules,
        )

    @cached_property
    def scores(self) -> tuple[Score, ...]:
        """By side."""
        if not self.is_over:
            raise MalformedError(f"the round stops after {len(self.plays)} of its {PLAYS} cards")
        return tuple(score(self.board, side) for side in SIDES)

    @property
    def standing_after(self) -> Standing:
        return Standing(
            tuple(self.standing.scores[side] + self.scores[side].points for side in SIDES),
            tuple(self.scores[side].bags for side in SIDES),
        )

    def next_round(self, hands: Hands) -> "Round":
        return Round(
            dealer=left_of(self.dealer), hands=hands, standing=self.standing_after, rules=self.rules
        )


def _check_deal(hands: Hands) -> None:
    if [count(hand) for hand in hands] != [HAND_SIZE] * len(SEATS):
        raise MalformedError(f"a deal is four hands of {HAND_SIZE} cards")
    for seat in SEATS[1:]:
        if twice := hands[seat] & reduce(or_, hands[:seat]):
            raise MalformedError(f"{write_card(highest(twice))} is in two hands")

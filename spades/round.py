"""A round with all four hands known. A move gives a new round or an error."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

from spades import board as boards
from spades.bids import Bids, each_bid, is_offered_blind_nil, legal_bids
from spades.bits import count, highest
from spades.board import PLAYS, Bid, Board
from spades.cards import HAND_SIZE, HIDDEN, Card, Cards
from spades.compiled import brief
from spades.dealing import Hands
from spades.decks import Deck
from spades.errors import IllegalMoveError, MalformedError
from spades.notation import write_card
from spades.position import Position
from spades.replay import replay
from spades.rules import Rules
from spades.scoring import Score, score, tricks_taken
from spades.seats import SEATS, Seat, left_of, steps
from spades.standing import Standing


@dataclass(frozen=True)
class Trick:
    leader: Seat
    cards: tuple[Card, ...]
    winner: Seat | None
    """None until all four have played."""


class _Glance(NamedTuple):
    """What is most often asked of a board, whose fields Python reads slowly."""

    turn: Seat
    played: Cards
    legal_cards: Cards
    spades_broken: bool
    legal_bids: Bids
    offered_blind_nil: int
    """A bit for each seat."""
    tricks: tuple[int, ...]


@brief
def _glance_at(board: Board, dealt: Hands) -> tuple[Any, ...]:
    legal = boards.legal_cards(board, dealt[board.turn] & ~board.played)
    offered = 0
    for seat in range(4):
        offered |= int(is_offered_blind_nil(board, seat)) << seat
    broken, bids = boards.spades_broken(board), legal_bids(board, dealt[board.turn])
    return board.turn, board.played, legal, broken, bids, offered, tricks_taken(board)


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
        _check_deal(self.hands, self.rules.pack)
        if len(self.bids) > len(SEATS):
            raise IllegalMoveError("the bidding is over")
        if self.is_bidding and self.plays:
            raise IllegalMoveError("no card can be played before all four have bid")
        _ = self.board  # Replaying checks every move.

    @cached_property
    def board(self) -> Board:
        return replay(self.rules, self.standing, self.dealer, self.hands, self.bids + self.plays)

    @cached_property
    def _glance(self) -> _Glance:
        return _Glance(*_glance_at(self.board, self.hands))

    def bid(self, bid: Bid) -> Self:
        return replace(self, bids=(*self.bids, bid))

    def play(self, *cards: Card) -> Self:
        return replace(self, plays=self.plays + cards)

    @property
    def is_bidding(self) -> bool:
        return len(self.bids) < len(SEATS)

    @property
    def is_over(self) -> bool:
        return len(self.plays) == PLAYS

    @property
    def turn(self) -> Seat:
        return self._glance.turn

    @property
    def spades_broken(self) -> bool:
        return self._glance.spades_broken

    def hand(self, seat: Seat) -> Cards:
        """The cards that the seat still holds."""
        return self.hands[seat] & ~self._glance.played

    def bid_of(self, seat: Seat) -> Bid | None:
        order = steps(left_of(self.dealer), seat)
        return self.bids[order] if order < len(self.bids) else None

    def tricks_of(self, seat: Seat) -> int:
        return self._glance.tricks[seat]

    def is_offered_blind_nil(self, seat: Seat) -> bool:
        return bool(self._glance.offered_blind_nil >> seat & 1)

    @property
    def legal_bids(self) -> list[Bid]:
        """For a seat that has seen its cards."""
        return each_bid(self._glance.legal_bids) if self.is_bidding else []

    @property
    def legal_cards(self) -> Cards:
        return 0 if self.is_bidding else self._glance.legal_cards

    def trick(self, index: int) -> Trick:
        """The trick at `index`, from 0, which may be unfinished or not yet led to."""
        cards = self.plays[4 * index : 4 * index + 4]
        winner = self._leader(index + 1) if len(cards) == len(SEATS) else None
        return Trick(self._leader(index), cards, winner)

    def owner_of(self, card: Card) -> Seat:
        return [hand >> card & 1 for hand in self.hands].index(1)

    def _leader(self, index: int) -> Seat:
        if 4 * index < len(self.plays):
            return self.owner_of(self.plays[4 * index])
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
        return tuple(score(self.board, side) for side in range(self.rules.sides))

    @cached_property
    def standing_after(self) -> Standing:
        before = self.standing
        return Standing(
            tuple(before.scores[side] + made.points for side, made in enumerate(self.scores)),
            tuple(made.bags for made in self.scores),
            before.rounds_played + 1,
        )

    def next_round(self, hands: Hands) -> "Round":
        return Round(
            dealer=left_of(self.dealer), hands=hands, standing=self.standing_after, rules=self.rules
        )


def _check_deal(hands: Hands, deck: Deck) -> None:
    if list(map(count, hands)) != [HAND_SIZE] * len(SEATS):
        raise MalformedError(f"a deal is four hands of {HAND_SIZE} cards")
    seen = 0
    for hand in hands:
        if hand & ~deck.cards:
            raise MalformedError(f"a hand holds a card that the {deck.name} deck lacks")
        if twice := hand & seen:
            raise MalformedError(f"{write_card(highest(twice), deck)} is in two hands")
        seen |= hand

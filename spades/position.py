from dataclasses import dataclass, field
from functools import cached_property

from spades.board import PLAYS, Bid, View
from spades.cards import HIDDEN, Card, Cards
from spades.dealing import can_deal_unseen
from spades.errors import MalformedError
from spades.notation import SEAT_NAMES
from spades.replay import replay
from spades.rules import Rules
from spades.seats import SEATS, Seat
from spades.standing import Standing


@dataclass(frozen=True, kw_only=True)
class Position:
    """A decision as the seat in turn faces it. It has no place for another seat's cards."""

    seat: Seat
    dealer: Seat
    hand: Cards
    """The thirteen cards dealt, or `HIDDEN` while blind nil is on offer."""
    bids: tuple[Bid, ...] = ()
    plays: tuple[Card, ...] = ()
    standing: Standing = field(default_factory=Standing)
    rules: Rules = field(default_factory=Rules)

    @property
    def is_bidding(self) -> bool:
        return len(self.bids) < len(SEATS)

    @cached_property
    def view(self) -> View:
        """The position for compiled code. Raises if it could not arise in a game."""
        if len(self.bids) > len(SEATS):
            raise MalformedError(f"a round has 4 bids, not {len(self.bids)}")
        if self.is_bidding and self.plays:
            raise MalformedError("no card can be played before all four have bid")
        if self.hand == HIDDEN and not self.is_bidding:
            raise MalformedError("a hand is needed to choose a card")

        hands = [self.hand if seat == self.seat else HIDDEN for seat in SEATS]
        board = replay(self.rules, self.standing, self.dealer, hands, self.bids + self.plays)
        if len(self.plays) == PLAYS:
            raise MalformedError("the round is over")
        if board.turn != self.seat:
            raise MalformedError(
                f"it is {SEAT_NAMES[board.turn]}'s turn, not {SEAT_NAMES[self.seat]}'s"
            )
        view = View(self.hand & ~int(board.played), board)
        if not can_deal_unseen(view):
            raise MalformedError("no deal fits these plays: someone failed to follow suit")
        return view

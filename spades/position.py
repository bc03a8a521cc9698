"""A round as one seat knows it."""

from dataclasses import dataclass, field
from functools import cached_property

from spades import checks
from spades.bids import each_bid, legal_bids
from spades.board import Bid, View, legal_cards
from spades.cards import HIDDEN, Card, Cards
from spades.dealing import can_deal_unseen
from spades.errors import MalformedError
from spades.notation import SEAT_NAMES
from spades.phases import Phase
from spades.replay import replay
from spades.rules import Rules
from spades.seats import SEATS, Seat, left_of, steps
from spades.standing import Standing
from spades.tricks import Trick, each_trick


@dataclass(frozen=True, kw_only=True)
class Position:
    """A decision as the seat in turn faces it. It has no place for another seat's cards.

    A value of the wrong kind raises MalformedError at once. Whether the position could arise in a
    game is checked when it is first used.
    """

    seat: Seat
    dealer: Seat
    hand: Cards
    """The thirteen cards dealt, or `HIDDEN` while blind nil is on offer."""
    bids: tuple[Bid, ...] = ()
    """The bids in the order made, from the dealer's left."""
    plays: tuple[Card, ...] = ()
    standing: Standing = field(default_factory=Standing)
    """The scores and bags before the round."""
    rules: Rules = field(default_factory=Rules)

    def __post_init__(self) -> None:
        deck = checks.instance(self.rules, Rules, "rules").pack
        checks.instance(self.standing, Standing, "standing")
        (hand,) = checks.card_sets([self.hand])
        checks.store(
            self,
            seat=checks.seat(self.seat),
            dealer=checks.seat(self.dealer, "the dealer"),
            hand=HIDDEN if hand == HIDDEN else checks.dealt_hand(hand, deck),
            bids=checks.bids(self.bids),
            plays=checks.cards(self.plays, deck),
        )

    @property
    def phase(self) -> Phase:
        return Phase(self.view.board.phase)

    @property
    def is_bidding(self) -> bool:
        return len(self.bids) < len(SEATS)

    @property
    def held(self) -> Cards:
        """The cards that the seat has not yet played."""
        return self.view.hand

    @property
    def legal_bids(self) -> list[Bid]:
        """The bids open to the seat, lowest first. There are none until it has seen its cards."""
        if self.phase != Phase.BIDDING or self.hand == HIDDEN:
            return []
        return each_bid(legal_bids(self.view.board, self.hand))

    @property
    def legal_cards(self) -> Cards:
        """The cards that the seat may play. There are none during the bidding."""
        return int(legal_cards(self.view.board, self.held)) if self.phase == Phase.PLAYING else 0

    @property
    def current_trick(self) -> Trick:
        """The trick on the table. It has no cards if the seat is to lead, or still to bid."""
        *_, current = each_trick(self.plays, self.dealer)
        return current

    def bid_of(self, seat: Seat) -> Bid | None:
        """That seat's bid, or None if it has yet to bid."""
        order = steps(left_of(self.dealer), checks.seat(seat))
        return self.bids[order] if order < len(self.bids) else None

    def tricks_of(self, seat: Seat) -> int:
        """How many tricks that seat has taken so far."""
        return int(self.view.board.tricks[checks.seat(seat)])

    @cached_property
    def view(self) -> View:
        """The position for compiled code. Raises SpadesError if it could not arise in a game."""
        if len(self.bids) > len(SEATS):
            raise MalformedError(f"a round has 4 bids, not {len(self.bids)}")
        if self.is_bidding and self.plays:
            raise MalformedError("no card can be played before all four have bid")
        if self.hand == HIDDEN and not self.is_bidding:
            raise MalformedError("a hand is needed to choose a card")

        hands = [self.hand if seat == self.seat else HIDDEN for seat in SEATS]
        board = replay(self.rules, self.standing, self.dealer, hands, self.bids + self.plays)
        if board.phase == Phase.OVER:
            raise MalformedError("the round is over")
        if board.turn != self.seat:
            raise MalformedError(
                f"it is {SEAT_NAMES[board.turn]}'s turn, not {SEAT_NAMES[self.seat]}'s"
            )
        view = View(self.hand & ~int(board.played), board)
        if not can_deal_unseen(view):
            raise MalformedError("no deal fits these plays: someone failed to follow suit")
        return view

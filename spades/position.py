"""A round as one seat knows it."""

from dataclasses import dataclass, field
from functools import cached_property

from spades import checks
from spades.bids import each_bid, is_offered_blind_six, legal_bids, may_ask_misdeal
from spades.board import BLIND_SIX, Bid, View, legal_cards, opening_club
from spades.cards import HIDDEN, Card, Cards, holds
from spades.dealing import can_deal_unseen
from spades.errors import MalformedError
from spades.notation import SEAT_NAMES, write_card
from spades.objections import NO_BIDS_IN_FIRST_HAND
from spades.passing import Pass, after_passes, checked_passes, known_to
from spades.phases import Phase
from spades.questions import Question
from spades.replay import replay
from spades.rules import Rules
from spades.seats import SEATS, Seat, bidding_order, partner_of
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
    """The thirteen cards dealt, or `HIDDEN` while a blind bid is on offer."""
    bids: tuple[Bid, ...] = ()
    """The bids in the order made, from the dealer's left."""
    plays: tuple[Card, ...] = ()
    standing: Standing = field(default_factory=Standing)
    """The scores and bags before the round."""
    rules: Rules = field(default_factory=Rules)
    passes: tuple[Pass, ...] = ()
    """The passes of the seat's own side, in the order made."""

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
            passes=checked_passes(self.passes, self.rules),
        )
        if self.passes != known_to(self.seat, self.passes):
            raise MalformedError("a position holds only the passes of its own side")

    @property
    def phase(self) -> Phase:
        return Phase(self.view.board.phase)

    @property
    def question(self) -> Question:
        """What the seat is asked. With no hand, or after partner's blind six, it is a blind bid."""
        if self.phase != Phase.BIDDING:
            return Question.PASS if self.phase == Phase.PASSING else Question.CARD
        if self.legal_bids not in ([], [BLIND_SIX]):
            return Question.BID
        is_six = self.is_offered_blind_six or self.bid_of(partner_of(self.seat)) == BLIND_SIX
        return Question.BLIND_SIX if is_six else Question.BLIND_NIL

    @property
    def is_bidding(self) -> bool:
        return len(self.bids) < len(SEATS) and self.rules.has_bidding(self.standing.rounds_played)

    @property
    def held(self) -> Cards:
        """The cards that the seat holds now, after any passing and the cards that it has played."""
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
    def cards_to_pass(self) -> int:
        """How many cards the seat must now give its partner, or 0 outside the passing."""
        return int(self.view.board.to_pass[self.seat])

    @property
    def is_offered_blind_six(self) -> bool:
        return bool(is_offered_blind_six(self.view.board, self.seat))

    @property
    def may_ask_misdeal(self) -> bool:
        return self.hand != HIDDEN and bool(may_ask_misdeal(self.view.board, self.seat, self.hand))

    @property
    def current_trick(self) -> Trick:
        """The trick on the table. It has no cards if the seat is to lead, or still to bid."""
        return self.tricks_so_far[-1]

    @property
    def tricks_so_far(self) -> list[Trick]:
        """Every finished trick, and then `current_trick`."""
        leader = int(self.view.board.first_leader) if self.rules.first_trick_clubs else None
        return list(each_trick(self.plays, self.dealer, leader))

    def bid_of(self, seat: Seat) -> Bid | None:
        """That seat's bid, or None if it has yet to bid."""
        order = bidding_order(self.dealer, by_side=self.rules.bids_by_side).index(checks.seat(seat))
        return self.bids[order] if order < len(self.bids) else None

    def tricks_of(self, seat: Seat) -> int:
        """How many tricks that seat has taken so far."""
        return int(self.view.board.tricks[checks.seat(seat)])

    @cached_property
    def view(self) -> View:
        """The position for compiled code. Raises SpadesError if it could not arise in a game."""
        if len(self.bids) > len(SEATS):
            raise MalformedError(f"a round has 4 bids, not {len(self.bids)}")
        if self.bids and not self.rules.has_bidding(self.standing.rounds_played):
            raise MalformedError(NO_BIDS_IN_FIRST_HAND)
        if self.is_bidding and self.plays:
            raise MalformedError("no card can be played before all four have bid")
        if self.hand == HIDDEN and not self.is_bidding:
            raise MalformedError("a hand is needed to choose a card")

        hands = [self.hand if seat == self.seat else HIDDEN for seat in SEATS]
        moves = self.bids + self.plays
        board = replay(self.rules, self.standing, self.dealer, hands, moves, self.passes)
        phase = board.phase
        if phase == Phase.OVER:
            raise MalformedError("the round is over")
        if board.turn != self.seat:
            raise MalformedError(
                f"it is {SEAT_NAMES[board.turn]}'s turn, not {SEAT_NAMES[self.seat]}'s"
            )
        view = View(after_passes(self.hand, self.seat, self.passes) & ~int(board.played), board)
        if self.rules.first_trick_clubs and phase == Phase.PLAYING and not self.plays:
            self._check_holds_opening_club(view)
        if phase != Phase.PASSING and not can_deal_unseen(view):
            raise MalformedError("no deal fits these plays: someone failed to follow suit")
        return view

    def _check_holds_opening_club(self, view: View) -> None:
        club = int(opening_club(view.board))
        if not holds(view.hand, club):
            face = write_card(club, self.rules.pack)
            raise MalformedError(
                f"the holder of {face} leads, and {SEAT_NAMES[self.seat]} lacks it"
            )

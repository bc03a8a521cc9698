"""A round with all four hands known. A move gives a new round or an error."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

from spades import board as boards
from spades import checks
from spades.bids import Bids, each_bid, is_offered_blind_nil, legal_bids
from spades.bits import count, highest
from spades.board import PLAYS, Bid, Board
from spades.cards import HAND_SIZE, HIDDEN, Card, Cards
from spades.compiled import brief
from spades.dealing import Hands, shuffled_hands
from spades.decks import Deck
from spades.errors import IllegalMoveError, MalformedError
from spades.notation import write_card
from spades.phases import Phase
from spades.position import Position
from spades.replay import replay
from spades.rules import Rules
from spades.scoring import Score, score, tricks_taken
from spades.seats import SEATS, WEST, Seat, left_of, steps
from spades.standing import Standing
from spades.tricks import Trick

__all__ = ["Round", "Trick"]

_PHASES = tuple(Phase)


class _Summary(NamedTuple):
    """What is most often asked of a board, whose fields Python reads slowly."""

    phase: int
    turn: Seat
    played: Cards
    legal_cards: Cards
    spades_broken: bool
    legal_bids: Bids
    offered_blind_nil: int
    """The seats that may bid blind nil, as a bit for each."""
    tricks: tuple[int, ...]


@brief
def _summarise(board: Board, dealt: Hands) -> tuple[Any, ...]:
    legal = boards.legal_cards(board, dealt[board.turn] & ~board.played)
    offered = 0
    for seat in range(4):
        offered |= int(is_offered_blind_nil(board, seat)) << seat
    broken = boards.spades_broken(board)
    bids = legal_bids(board, dealt[board.turn])
    return board.phase, board.turn, board.played, legal, broken, bids, offered, tricks_taken(board)


@dataclass(frozen=True, kw_only=True)
class Round:
    """A round at one moment. It never changes: each move returns a new one.

    A value of the wrong kind raises MalformedError, and a move that the rules forbid raises
    IllegalMoveError.
    """

    dealer: Seat
    hands: Hands
    """The cards dealt to each seat, from North clockwise."""
    bids: tuple[Bid, ...] = ()
    """The bids in the order made, from the dealer's left."""
    plays: tuple[Card, ...] = ()
    standing: Standing = field(default_factory=Standing)
    """The scores and bags before the round."""
    rules: Rules = field(default_factory=Rules)

    def __post_init__(self) -> None:
        deck = checks.instance(self.rules, Rules, "rules").pack
        checks.instance(self.standing, Standing, "standing")
        checks.store(
            self,
            dealer=checks.seat(self.dealer, "the dealer"),
            hands=checks.card_sets(self.hands),
            bids=checks.bids(self.bids),
            plays=checks.cards(self.plays, deck),
        )
        _check_deal(self.hands, deck)
        if len(self.bids) > len(SEATS):
            raise IllegalMoveError("the bidding is over")
        if len(self.bids) < len(SEATS) and self.plays:
            raise IllegalMoveError("no card can be played before all four have bid")
        _ = self.board  # Replaying checks every move.

    @classmethod
    def deal(cls, rules: Rules | None = None, *, seed: int | None = None) -> Self:
        """The first round of a game, with West dealing. The same seed gives the same hands."""
        rules = Rules() if rules is None else rules
        standing = Standing.opening(rules)
        hands = shuffled_hands(rules.pack.cards, seed)
        return cls(dealer=WEST, hands=hands, standing=standing, rules=rules)

    @cached_property
    def board(self) -> Board:
        return replay(self.rules, self.standing, self.dealer, self.hands, self.bids + self.plays)

    @cached_property
    def _summary(self) -> _Summary:
        return _Summary(*_summarise(self.board, self.hands))

    def bid(self, bid: Bid) -> Self:
        """The round after the seat in turn bids `NIL`, 1 to 13, or `BLIND_NIL`."""
        return replace(self, bids=(*self.bids, bid))

    def play(self, *cards: Card) -> Self:
        """The round after these cards are played, each by the seat then in turn."""
        return replace(self, plays=self.plays + cards)

    def move(self, move: Bid | Card) -> Self:
        """The round after the seat in turn makes the kind of move that the phase calls for."""
        return self.bid(move) if self.phase == Phase.BIDDING else self.play(move)

    @property
    def phase(self) -> Phase:
        return _PHASES[self._summary.phase]

    @property
    def is_bidding(self) -> bool:
        return self.phase == Phase.BIDDING

    @property
    def is_over(self) -> bool:
        return self.phase == Phase.OVER

    @property
    def turn(self) -> Seat:
        return self._summary.turn

    @property
    def spades_broken(self) -> bool:
        return self._summary.spades_broken

    def hand(self, seat: Seat) -> Cards:
        """The cards that the seat still holds."""
        return self.hands[checks.seat(seat)] & ~self._summary.played

    def bid_of(self, seat: Seat) -> Bid | None:
        """That seat's bid, or None if it has yet to bid."""
        order = steps(left_of(self.dealer), checks.seat(seat))
        return self.bids[order] if order < len(self.bids) else None

    def tricks_of(self, seat: Seat) -> int:
        """How many tricks that seat has taken so far."""
        return self._summary.tricks[checks.seat(seat)]

    def is_offered_blind_nil(self, seat: Seat) -> bool:
        """Whether that seat has yet to bid, and is far enough behind to bid blind nil."""
        return bool(self._summary.offered_blind_nil >> checks.seat(seat) & 1)

    @property
    def legal_bids(self) -> list[Bid]:
        """The bids open to the seat in turn once it has seen its cards, lowest first."""
        return each_bid(self._summary.legal_bids) if self.is_bidding else []

    @property
    def legal_cards(self) -> Cards:
        """The cards that the seat in turn may play. There are none outside the play."""
        return self._summary.legal_cards if self.phase == Phase.PLAYING else 0

    def trick(self, index: int) -> Trick:
        """The trick at `index`, from 0, which may be unfinished or not yet led to."""
        index = checks.whole_number(index, "a trick's index", 0, HAND_SIZE)
        cards = self.plays[4 * index : 4 * index + 4]
        winner = self._leader(index + 1) if len(cards) == len(SEATS) else None
        return Trick(self._leader(index), cards, winner)

    def owner_of(self, card: Card) -> Seat:
        """The seat that was dealt the card."""
        if type(card) is not int or card not in self.rules.pack.faces:
            (card,) = checks.cards([card], self.rules.pack)
        return [hand >> card & 1 for hand in self.hands].index(1)

    def _leader(self, index: int) -> Seat:
        if 4 * index < len(self.plays):
            return self.owner_of(self.plays[4 * index])
        return left_of(self.dealer) if self.is_bidding else self.turn

    def position(self, *, blind: bool = False) -> Position:
        """What the seat in turn knows. With `blind`, it has not yet picked up its cards."""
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
        """Each side's score for the round. Raises MalformedError until it is over."""
        if not self.is_over:
            raise MalformedError(f"the round stops after {len(self.plays)} of its {PLAYS} cards")
        return tuple(score(self.board, side) for side in range(self.rules.sides))

    @cached_property
    def standing_after(self) -> Standing:
        """The scores and bags once this round is counted. Raises as `scores` does."""
        before = self.standing
        return Standing(
            tuple(before.scores[side] + made.points for side, made in enumerate(self.scores)),
            tuple(made.bags for made in self.scores),
            before.rounds_played + 1,
        )

    def next_round(self, hands: Hands | None = None, *, seed: int | None = None) -> "Round":
        """The game's next round, with these hands or else a new deal. This one must be over."""
        if hands is None:
            hands = shuffled_hands(self.rules.pack.cards, seed)
        return Round(
            dealer=left_of(self.dealer), hands=hands, standing=self.standing_after, rules=self.rules
        )


def _check_deal(hands: Hands, deck: Deck) -> None:
    if list(map(count, hands)) != [HAND_SIZE] * len(SEATS):
        raise MalformedError(f"a deal is four hands of {HAND_SIZE} cards")
    seen = 0
    for hand in hands:
        checks.dealt_hand(hand, deck)
        if twice := hand & seen:
            raise MalformedError(f"{write_card(highest(twice), deck)} is in two hands")
        seen |= hand

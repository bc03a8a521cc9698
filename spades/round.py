"""A round with all four hands known. A move gives a new round or an error."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Self

from spades import board as boards
from spades import checks
from spades.bids import (
    Bids,
    each_bid,
    is_offered_blind_nil,
    is_offered_blind_six,
    legal_bids,
    may_ask_misdeal,
)
from spades.bits import count, highest
from spades.board import PLAYS, Bid, Board
from spades.cards import HAND_SIZE, HIDDEN, Card, Cards
from spades.compiled import brief
from spades.dealing import Hands, shuffled_hands
from spades.decks import Deck
from spades.errors import IllegalMoveError, MalformedError
from spades.frozen import changed, kept
from spades.notation import write_card
from spades.objections import NO_BIDS_IN_FIRST_HAND
from spades.passing import Pass, after_passes, checked_passes, known_to
from spades.phases import Phase
from spades.position import Position
from spades.replay import played_on, replay
from spades.rules import Rules
from spades.scoring import Score, boston_with, score, sets_with, tricks_taken
from spades.seats import NOBODY, SEATS, WEST, BySeat, Seat, Side, bidding_order, left_of, partner_of
from spades.standing import Standing
from spades.tricks import Trick

__all__ = ["Pass", "Round", "Trick"]

_PHASES = tuple(Phase)
_BIDDING, _PLAYING, _OVER = Phase.BIDDING.value, Phase.PLAYING.value, Phase.OVER.value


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
    offered_blind_six: int
    tricks: BySeat


@brief
def _summarise(board: Board, dealt: Hands) -> tuple[Any, ...]:
    legal = boards.legal_cards(board, dealt[board.turn] & ~board.played)
    offered = offered_six = 0
    for seat in range(4):
        offered |= int(is_offered_blind_nil(board, seat)) << seat
        offered_six |= int(is_offered_blind_six(board, seat)) << seat
    broken = boards.spades_broken(board)
    bids = legal_bids(board, dealt[board.turn])
    tricks = tricks_taken(board)
    return board.phase, board.turn, board.played, legal, broken, bids, offered, offered_six, tricks


@brief
def _sets_and_boston(board: Board, tricks: BySeat) -> tuple[BySeat, Side]:
    return sets_with(board, tricks), boston_with(board, tricks)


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
    passes: tuple[Pass, ...] = ()
    """The cards that partners exchanged after the bidding, in the order given."""

    def __post_init__(self) -> None:
        deck = checks.instance(self.rules, Rules, "rules").pack
        checks.instance(self.standing, Standing, "standing")
        checks.store(
            self,
            dealer=checks.seat(self.dealer, "the dealer"),
            hands=checks.card_sets(self.hands),
            bids=checks.bids(self.bids),
            plays=checks.cards(self.plays, deck),
            passes=checked_passes(self.passes, self.rules),
        )
        _check_deal(self.hands, deck)
        if len(self.bids) > len(SEATS):
            raise IllegalMoveError("the bidding is over")
        if self.bids and not self.has_bidding:
            raise IllegalMoveError(NO_BIDS_IN_FIRST_HAND)
        if len(self.bids) < len(SEATS) and self.plays and self.has_bidding:
            raise IllegalMoveError("no card can be played before all four have bid")
        _ = self.board  # Replaying checks every move.

    def __getstate__(self) -> dict[str, Any]:
        """The board is left out, since an unpickled record would need code compiled for it."""
        return vars(changed(self))

    @classmethod
    def deal(cls, rules: Rules | None = None, *, seed: int | None = None) -> Self:
        """The first round of a game, with West dealing. The same seed gives the same hands."""
        rules = Rules() if rules is None else rules
        standing = Standing.opening(rules)
        hands = shuffled_hands(rules.pack.cards, seed)
        return cls(dealer=WEST, hands=hands, standing=standing, rules=rules)

    @kept
    def board(self) -> Board:
        moves = self.bids + self.plays
        return replay(self.rules, self.standing, self.dealer, self.hands, moves, self.passes)

    @kept
    def hands_after_passing(self) -> Hands:
        """Each seat's cards after the passes so far, with none taken out for having been played."""
        if not self.passes:
            return self.hands
        return tuple(after_passes(self.hands[seat], seat, self.passes) for seat in SEATS)

    @property
    def passed_by_seat(self) -> Hands:
        """The cards that each seat has given its partner, from North clockwise."""
        passed = [0] * len(SEATS)
        for one in self.passes:
            passed[one.seat] = one.cards
        return tuple(passed)

    @kept
    def _summary(self) -> _Summary:
        return _Summary(*_summarise(self.board, self.hands_after_passing))

    def bid(self, bid: Bid) -> Self:
        """The round after the seat in turn bids `NIL`, 1 to 13, `BLIND_NIL` or `BLIND_SIX`."""
        # The last bid may begin a passing, or give the lead to a club, which only a replay does.
        if not self.is_bidding or len(self.bids) == len(SEATS) - 1:
            return replace(self, bids=(*self.bids, bid))
        bids = checks.bids((bid,))
        board = played_on(self.rules, self.board, self.hands, bids)
        return changed(self, bids=self.bids + bids, board=board)

    def play(self, *cards: Card) -> Self:
        """The round after these cards are played, each by the seat then in turn."""
        if self._summary.phase != _PLAYING:
            return replace(self, plays=self.plays + cards)
        cards, hands = checks.cards(cards, self.rules.pack), self.hands_after_passing
        board = played_on(self.rules, self.board, hands, cards)
        summary = _Summary(*_summarise(board, hands))
        return changed(
            self,
            plays=self.plays + cards,
            board=board,
            hands_after_passing=hands,
            _summary=summary,
            turn=summary.turn,
            is_bidding=False,
            is_over=summary.phase == _OVER,
        )

    def pass_cards(self, cards: Cards) -> Self:
        """The round after the seat in turn gives its partner this set of cards."""
        return replace(self, passes=(*self.passes, Pass(self.turn, cards)))

    def pass_all(self, passed: Sequence[Cards]) -> Self:
        """The round after the passing, from the cards that each seat gives, North first."""
        played = self
        while played.phase == Phase.PASSING:
            played = played.pass_cards(passed[played.turn])
        return played

    def redeal(self, hands: Hands | None = None, *, seed: int | None = None) -> Self:
        """The round begun again with these hands or else a new deal, as after a misdeal."""
        if hands is None:
            hands = shuffled_hands(self.rules.pack.cards, seed)
        return replace(self, hands=hands, bids=(), passes=(), plays=())

    def with_partners_first(self) -> Self:
        """The same bidding by sides, as if each pair had begun with its other seat."""
        return replace(self, dealer=partner_of(self.dealer), bids=self.bids[::-1])

    def move(self, move: Bid | Card | Cards) -> Self:
        """The round after the seat in turn makes the kind of move that the phase calls for."""
        if self.phase == Phase.PASSING:
            return self.pass_cards(move)
        return self.bid(move) if self.phase == Phase.BIDDING else self.play(move)

    @property
    def phase(self) -> Phase:
        return _PHASES[self._summary.phase]

    @property
    def has_bidding(self) -> bool:
        """Whether the round begins with bids, as all do but a first hand that bids itself."""
        return self.rules.has_bidding(self.standing.rounds_played)

    @property
    def bidders(self) -> tuple[Seat, ...]:
        """The four seats in the order in which they bid."""
        return bidding_order(self.dealer, by_side=self.rules.bids_by_side)

    @kept
    def is_bidding(self) -> bool:
        return self._summary.phase == _BIDDING

    @kept
    def is_over(self) -> bool:
        return self._summary.phase == _OVER

    @kept
    def turn(self) -> Seat:
        return self._summary.turn

    @property
    def spades_broken(self) -> bool:
        return self._summary.spades_broken

    @property
    def cards_played(self) -> Cards:
        return self._summary.played

    @property
    def tricks_by_seat(self) -> BySeat:
        """How many tricks each seat has taken so far, from North clockwise."""
        return self._summary.tricks

    @property
    def bids_by_seat(self) -> list[Bid | None]:
        """Each seat's bid, or None if it has yet to bid, from North clockwise."""
        made: list[Bid | None] = [None] * len(SEATS)
        for seat, bid in zip(self.bidders, self.bids, strict=False):
            made[seat] = bid
        return made

    def hand(self, seat: Seat) -> Cards:
        """The cards that the seat still holds."""
        return self.hands_after_passing[checks.seat(seat)] & ~self._summary.played

    def bid_of(self, seat: Seat) -> Bid | None:
        """That seat's bid, or None if it has yet to bid."""
        order = self.bidders.index(checks.seat(seat))
        return self.bids[order] if order < len(self.bids) else None

    def tricks_of(self, seat: Seat) -> int:
        """How many tricks that seat has taken so far."""
        return self._summary.tricks[checks.seat(seat)]

    def is_offered_blind_nil(self, seat: Seat) -> bool:
        """Whether that seat has yet to bid, and is far enough behind to bid blind nil."""
        return bool(self._summary.offered_blind_nil >> checks.seat(seat) & 1)

    def is_offered_blind_six(self, seat: Seat) -> bool:
        """Whether that seat's side has yet to bid, and is far enough behind to bid blind six."""
        return bool(self._summary.offered_blind_six >> checks.seat(seat) & 1)

    def may_ask_misdeal(self, seat: Seat) -> bool:
        """Whether that seat may still ask for a new deal. See `redeal`."""
        seat = checks.seat(seat)
        return self.rules.misdeal and bool(may_ask_misdeal(self.board, seat, self.hands[seat]))

    @property
    def cards_to_pass(self) -> int:
        """How many cards the seat in turn must give its partner, or 0 outside the passing."""
        return int(self.board.to_pass[self.turn]) if self.phase == Phase.PASSING else 0

    @property
    def legal_bids(self) -> list[Bid]:
        """The bids open to the seat in turn once it has seen its cards, lowest first."""
        return each_bid(self._summary.legal_bids) if self.is_bidding else []

    @property
    def legal_cards(self) -> Cards:
        """The cards that the seat in turn may play. There are none outside the play."""
        return self._summary.legal_cards if self._summary.phase == _PLAYING else 0

    def trick(self, index: int) -> Trick:
        """The trick at `index`, from 0, which may be unfinished or not yet led to."""
        index = checks.whole_number(index, "a trick's index", 0, HAND_SIZE)
        cards = self.plays[4 * index : 4 * index + 4]
        winner = self._leader(index + 1) if len(cards) == len(SEATS) else None
        return Trick(self._leader(index), cards, winner)

    def owner_of(self, card: Card) -> Seat:
        """The seat that has the card to play: the one that was dealt it, unless it was passed."""
        north, east, south, west = self.hands_after_passing
        if type(card) is not int or card < 0 or not (north | east | south | west) >> card & 1:
            (card,) = checks.cards([card], self.rules.pack)
        return (east >> card & 1) + 2 * (south >> card & 1) + 3 * (west >> card & 1)

    def _leader(self, index: int) -> Seat:
        if 4 * index < len(self.plays):
            return self.owner_of(self.plays[4 * index])
        return self.turn if self._summary.phase in (_PLAYING, _OVER) else left_of(self.dealer)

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
            passes=known_to(self.turn, self.passes),
        )

    @kept
    def scores(self) -> tuple[Score, ...]:
        """Each side's score for the round. Raises MalformedError until it is over."""
        if not self.is_over:
            raise MalformedError(f"the round stops after {len(self.plays)} of its {PLAYS} cards")
        return tuple(score(self.board, side) for side in range(self.rules.sides))

    @kept
    def standing_after(self) -> Standing:
        """The scores and bags once this round is counted. Raises as `scores` does."""
        before, tricks = self.standing, self._summary.tricks
        sets, boston = _sets_and_boston(self.board, tricks)
        return Standing(
            tuple(before.scores[side] + made.points for side, made in enumerate(self.scores)),
            tuple(made.bags for made in self.scores),
            before.rounds_played + 1,
            sets[: self.rules.sides],
            None if boston == NOBODY else boston,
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

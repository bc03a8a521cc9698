"""What is on a table between moves."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

from gameplay.round_record import BidNote
from spades.board import BLIND_NIL, BLIND_SIX, Bid
from spades.passing import Pass
from spades.round import Round
from spades.rules import Rules
from spades.seats import Seat, Side, partner_of
from spades.standing import Standing


class Count(NamedTuple):
    """What the second of a pair would bid, told to the first before the side bids."""

    bid: Bid
    note: BidNote


@dataclass(frozen=True)
class TableState:
    round: Round
    """The one in play, or the last one once the game is over."""
    number: int = 1
    notes: tuple[BidNote, ...] = ()
    looked: bool = False
    """The seat in turn has declined blind nil. Stored, so that no reconnection undoes it."""
    substituted: frozenset[Seat] = frozenset()
    """The people for whom a bot has moved in this round."""
    least_samples: int | None = None
    """Expert's smallest budget in this round, if it has had less than the full one."""
    declined_six: bool = False
    """Whether blind six has been turned down. Only one side can be far enough behind for it."""
    count: Count | None = None
    looked_early: frozenset[Seat] = frozenset()
    """The seats that declined blind nil before their turn, in order to give a count."""
    undone: bool = False
    claimed_at: int | None = None
    """This and `undone` are as in `RoundRecord`. A claim ends the round, so it is never stored."""
    misdeals: int = 0

    @property
    def winner(self) -> Side | None:
        return self.round.standing_after.winner(self.round.rules) if self.round.is_over else None

    @property
    def turn(self) -> Seat | None:
        return None if self.round.is_over else self.round.turn

    @property
    def rounds_finished(self) -> int:
        return self.number - (not self.round.is_over)

    def speaker(self, present: Collection[Seat]) -> Seat | None:
        """The seat that the table waits for, given the seats at which people are present.

        It is the seat in turn, unless that seat's partner is asked something first so that a person
        has the last word: a person decides on blind six, and hears partner's count before bidding.
        """
        played, first = self.round, self.turn
        if first is None or not played.is_bidding:
            return first
        partner = partner_of(first)
        if self._is_six_on_offer(first):
            return partner if partner in present and first not in present else first
        gives_counts = played.rules.bids_by_side and played.rules.variant != "mirror"
        is_count_due = gives_counts and self.count is None and played.bid_of(partner) is None
        return partner if is_count_due and first in present else first

    def round_for(self, seat: Seat) -> Round:
        """The round in which it is the speaker's turn, with just the choices that it has."""
        played = self.round
        if not played.is_bidding:
            return played
        if self.declined_six:
            played = _without(played, "blind_six")
        if seat != played.turn:
            is_asked_six = self._is_six_on_offer(seat)
            return (_without(played, "blind_nil") if is_asked_six else played).with_partners_first()
        if self.count and played.bid_of(partner_of(seat)) is None:
            return played.with_partners_first().bid(self.count.bid)
        return played

    def is_face_down(self, seat: Seat) -> bool:
        """A seat that may still make a blind bid has not been shown its cards."""
        if not self.round.is_bidding or (self.looked and seat == self.turn):
            return False
        may_bid_nil = seat not in self.looked_early and self.round.is_offered_blind_nil(seat)
        return may_bid_nil or self._is_six_on_offer(seat)

    def blind_bids(self, seat: Seat) -> list[Bid]:
        """The bids that the speaker may make without looking."""
        if not self.is_face_down(seat):
            return []
        played = self.round_for(seat)
        offers = {
            BLIND_NIL: played.is_offered_blind_nil(seat),
            BLIND_SIX: played.is_offered_blind_six(seat),
        }
        return [bid for bid, is_offered in offers.items() if is_offered]

    def after_look(self, seat: Seat) -> Self:
        """The state once the speaker has declined its `blind_bids`."""
        declines_six = self._is_six_on_offer(seat)
        state = replace(self, declined_six=self.declined_six or declines_six)
        if seat == self.turn:
            return replace(state, looked=True)
        return state if declines_six else replace(state, looked_early=self.looked_early | {seat})

    def after_bid(self, bid: Bid, note: BidNote) -> Self:
        """The state once the seat in turn has bid."""
        is_side_done = self.round.bid_of(partner_of(self.round.turn)) is not None
        return replace(
            self,
            round=self.round.bid(bid),
            notes=(*self.notes, note),
            looked=False,
            count=None if is_side_done else self.count,
        )

    def _is_six_on_offer(self, seat: Seat) -> bool:
        return not self.declined_six and self.round.is_offered_blind_six(seat)

    def to_json(self) -> dict[str, Any]:
        played = self.round
        if_any = {
            "passes": [(one.seat, one.cards) for one in played.passes],
            "sets": any(played.standing.sets) and played.standing.sets,
            "declined_six": self.declined_six,
            "count": self.count and (self.count.bid, vars(self.count.note)),
            "looked_early": sorted(self.looked_early),
            "undone": self.undone,
            "misdeals": self.misdeals,
        }
        return {
            "number": self.number,
            "dealer": played.dealer,
            "hands": played.hands,
            "bids": played.bids,
            "plays": played.plays,
            "scores": played.standing.scores,
            "bags": played.standing.bags,
            "notes": [vars(note) for note in self.notes],
            "looked": self.looked,
            "substituted": sorted(self.substituted),
            "least_samples": self.least_samples,
        } | {key: value for key, value in if_any.items() if value}

    @classmethod
    def from_json(cls, data: dict[str, Any], rules: Rules) -> Self:
        played = Round(
            dealer=data["dealer"],
            hands=tuple(data["hands"]),
            bids=tuple(data["bids"]),
            plays=tuple(data["plays"]),
            passes=tuple(Pass(*one) for one in data.get("passes", ())),
            standing=Standing(
                data["scores"], data["bags"], data["number"] - 1, data.get("sets", ())
            ),
            rules=rules,
        )
        count = data.get("count")
        return cls(
            played,
            data["number"],
            notes=tuple(BidNote(**note) for note in data["notes"]),
            looked=data["looked"],
            substituted=frozenset(data["substituted"]),
            least_samples=data["least_samples"],
            declined_six=data.get("declined_six", False),
            count=Count(count[0], BidNote(**count[1])) if count else None,
            looked_early=frozenset(data.get("looked_early", ())),
            undone=data.get("undone", False),
            misdeals=data.get("misdeals", 0),
        )


def _without(played: Round, rule: str) -> Round:
    return replace(played, rules=played.rules.model_copy(update={rule: False}))

"""What is on a table between moves."""

from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from gameplay.turns.round_record import BidNote
from spades.asking import Asking
from spades.board import Bid
from spades.frozen import changed, kept
from spades.passing import Pass
from spades.round import Round
from spades.rules import Rules
from spades.seats import Seat, Side
from spades.standing import Standing


class PartnersCount(NamedTuple):
    """The count that the second of a pair has given, with the note that its bid will have."""

    bid: Bid
    note: BidNote


@dataclass(frozen=True)
class TableState:
    round: Round
    """The one in play, or the last one once the game is over."""
    number: int = 1
    notes: tuple[BidNote, ...] = ()
    looked: bool = False
    """This, `declined_six` and `looked_early` are as in `Asking`, and outlast a reconnection."""
    substituted: frozenset[Seat] = frozenset()
    """The people for whom a bot has moved in this round."""
    least_samples: int | None = None
    """Expert's smallest budget in this round, if it has had less than the full one."""
    declined_six: bool = False
    count: PartnersCount | None = None
    looked_early: frozenset[Seat] = frozenset()
    undone: bool = False
    claimed_at: int | None = None
    """This and `undone` are as in `RoundRecord`. A claim ends the round, so it is never stored."""
    misdeals: int = 0
    unattended: bool = False
    """Whether bots are to finish this round although nobody is present."""

    @property
    def winner(self) -> Side | None:
        return self.round.standing_after.winner(self.round.rules) if self.round.is_over else None

    @property
    def turn(self) -> Seat | None:
        return None if self.round.is_over else self.round.turn

    @property
    def rounds_finished(self) -> int:
        return self.number - (not self.round.is_over)

    @kept
    def asking(self) -> Asking:
        count = self.count.bid if self.count else None
        return Asking(self.round, self.looked, self.declined_six, count, self.looked_early)

    def after_look(self, seat: Seat) -> Self:
        """The state once the speaker has declined its blind bids."""
        return self._with(self.asking.after_look(seat))

    def after_bid(self, bid: Bid, note: BidNote) -> Self:
        """The state once the seat in turn has bid."""
        return self._with(self.asking.after_bid(bid), notes=(*self.notes, note))

    def _with(self, asking: Asking, **changes: Any) -> Self:
        count = None if asking.count is None else self.count
        changes |= vars(asking) | {"count": count}
        return changed(self, **changes)

    def to_json(self) -> dict[str, Any]:
        played = self.round
        if_any = {
            "passes": [(one.seat, one.cards) for one in played.passes],
            "sets": any(played.standing.sets) and played.standing.sets,
            "declined_six": self.declined_six,
            "count": self.count and (self.count.bid, self.count.note.written),
            "looked_early": sorted(self.looked_early),
            "undone": self.undone,
            "misdeals": self.misdeals,
            "unattended": self.unattended,
        }
        return {
            "number": self.number,
            "dealer": played.dealer,
            "hands": played.hands,
            "bids": played.bids,
            "plays": played.plays,
            "scores": played.standing.scores,
            "bags": played.standing.bags,
            "notes": [note.written for note in self.notes],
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
            count=PartnersCount(count[0], BidNote(**count[1])) if count else None,
            looked_early=frozenset(data.get("looked_early", ())),
            undone=data.get("undone", False),
            misdeals=data.get("misdeals", 0),
            unattended=data.get("unattended", False),
        )

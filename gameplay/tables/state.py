"""What is on a table between moves."""

from dataclasses import dataclass
from typing import Any, Self

from gameplay.round_record import BidNote
from spades.round import Round
from spades.rules import Rules
from spades.seats import Seat, Side
from spades.standing import Standing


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

    @property
    def winner(self) -> Side | None:
        return self.round.standing_after.winner(self.round.rules) if self.round.is_over else None

    @property
    def turn(self) -> Seat | None:
        return None if self.round.is_over else self.round.turn

    @property
    def rounds_finished(self) -> int:
        return self.number - (not self.round.is_over)

    def is_face_down(self, seat: Seat) -> bool:
        """A seat that may still bid blind nil has not been shown its cards."""
        if not self.round.is_bidding or (self.looked and seat == self.turn):
            return False
        return self.round.is_offered_blind_nil(seat)

    def to_json(self) -> dict[str, Any]:
        played = self.round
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
        }

    @classmethod
    def from_json(cls, data: dict[str, Any], rules: Rules) -> Self:
        played = Round(
            dealer=data["dealer"],
            hands=tuple(data["hands"]),
            bids=tuple(data["bids"]),
            plays=tuple(data["plays"]),
            standing=Standing(tuple(data["scores"]), tuple(data["bags"]), data["number"] - 1),
            rules=rules,
        )
        notes = tuple(BidNote(**note) for note in data["notes"])
        substituted, samples = frozenset(data["substituted"]), data["least_samples"]
        return cls(played, data["number"], notes, data["looked"], substituted, samples)

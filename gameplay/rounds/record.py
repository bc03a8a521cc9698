"""A finished round, with what each bidder was and knew."""

from dataclasses import dataclass
from typing import Self

from bidding.decision import Decision, Why
from spades.round import Round


@dataclass(frozen=True)
class BidNote:
    player_id: int | None = None
    bot: str = ""
    nil_value: float | None = None
    nil_probability: float | None = None
    curves_version: int | None = None
    signalled: bool = False
    rule: int | None = None
    explore_chance: float = 0.0

    @classmethod
    def of(cls, bot: str, decision: Decision, curves_version: int) -> Self:
        return cls(
            bot=bot,
            nil_value=decision.estimate.nil_value,
            nil_probability=decision.estimate.nil_probability,
            curves_version=curves_version,
            signalled=decision.estimate.signalled,
            rule=int(decision.call.why),
            explore_chance=decision.explore_chance,
        )

    @property
    def explored(self) -> bool:
        return self.rule == Why.EXPLORED


@dataclass(frozen=True)
class RoundRecord:
    number: int
    round: Round
    notes: tuple[BidNote, ...]
    """One for each bid, in the same order."""

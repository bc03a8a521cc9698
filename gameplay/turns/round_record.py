"""A finished round, with what each bidder was and knew."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import lru_cache
from math import log
from typing import Any, Self

from bidding.bis.nil_chance import has_plain_nils
from bidding.bis.nil_value import nil_value
from bidding.bis.probability_tables import tables_for
from bidding.bis.success_curves import nil_probability, sequence_index
from bidding.decision import Decision, Why
from gameplay.bots.bot import Bot
from gameplay.bots.names import IMPORTED
from spades.board import BLIND_NIL, BLIND_SIX, Bid
from spades.frozen import kept
from spades.round import Round
from spades.round_format import PERSON
from spades.rules import Rules, pack_rules
from spades.seats import SEATS, Seat


def _log_odds(chance: float) -> float:
    bounded = min(max(chance, 1e-6), 1 - 1e-6)
    return log(bounded / (1 - bounded))


@lru_cache(maxsize=256)
def _are_nils_plain(rules: Rules) -> bool:
    return bool(has_plain_nils(pack_rules(rules)))


@dataclass(frozen=True)
class BidNote:
    player_id: int | None = None
    bot: str = ""
    nil_value: float | None = None
    nil_probability: float | None = None
    curves_version: int | None = None
    """The version of the curves that the bot bid with. None unless one of the site's bots bid."""
    human_partner: bool = False
    signalled: bool = False
    rule: int | None = None
    explore_chance: float = 0.0
    substituted: bool = False
    """Whether a bot made some of this person's moves. If it made the bid, `bot` names it."""
    nil_offset: float | None = None
    """For a nil, the log-odds by which the bot's belief stood above its success curve.

    Expert sees more in a hand than its nil value, and the curves must not learn that twice.
    """

    @classmethod
    def by(cls, bot: Bot, **known: Any) -> Self:
        return cls(
            bot=bot.name,
            curves_version=bot.curves_version,
            human_partner=bot.context.human_partner,
            **known,
        )

    @classmethod
    def of(cls, bot: Bot, decision: Decision) -> Self:
        return cls.by(
            bot,
            nil_value=decision.estimate.nil_value,
            nil_probability=decision.estimate.nil_probability,
            signalled=decision.estimate.signalled,
            rule=int(decision.call.why),
            explore_chance=decision.explore_chance,
        )

    @classmethod
    def of_guest(cls, played: Round, seat: Seat, bid: Bid) -> Self:
        """The note for a bid by anyone but the site's bots: a person, or a seat of an import."""
        if bid >= BLIND_NIL:
            return cls()
        return cls(nil_value=float(nil_value(tables_for(played.rules), played.hands[seat])))

    def with_offset(self, bot: Bot, played: Round, earlier: Sequence[Bid]) -> Self:
        """This note of a nil, with its `nil_offset`."""
        if self.nil_probability is None or self.nil_value is None:
            return self
        curves, sequence = bot.packed(played.rules).bidder.curves, sequence_index(earlier)
        by_curve = nil_probability(curves, sequence, self.nil_value, self.signalled)
        return replace(self, nil_offset=_log_odds(self.nil_probability) - _log_odds(by_curve))

    @kept
    def written(self) -> dict[str, Any]:
        """The fields that differ from their defaults. A table stores them again with every move."""
        values = ((field, getattr(self, field.name)) for field in fields(self))
        return {field.name: value for field, value in values if value != field.default}

    @property
    def is_sites_bot(self) -> bool:
        return self.curves_version is not None

    @property
    def explored(self) -> bool:
        return self.rule == Why.EXPLORED


@dataclass(frozen=True)
class RoundRecord:
    number: int
    round: Round
    notes: tuple[BidNote, ...]
    """One for each seat, in the order of bidding, even in a hand that bids itself."""
    undone: bool = False
    """Whether a person took a move back, having seen what followed it."""
    claimed_at: int | None = None
    """How many cards had been played when a person had the table play the rest."""
    misdeals: int = 0

    @property
    def substituted(self) -> bool:
        return any(note.substituted for note in self.notes)

    @property
    def has_plain_nils(self) -> bool:
        """Whether a nil in this round is the bet that the success curves describe."""
        played = self.round
        is_usual = not played.passes and BLIND_SIX not in played.bids
        return is_usual and _are_nils_plain(played.rules)

    @property
    def players(self) -> list[str]:
        """For each seat the bot's name, or "person". It never says who a person was."""
        notes = map(self.note_of, SEATS)
        bots = ("" if note.substituted else note.bot.removeprefix(IMPORTED) for note in notes)
        return [bot or PERSON for bot in bots]

    def order_of(self, seat: Seat) -> int:
        return self.round.bidders.index(seat)

    def note_of(self, seat: Seat) -> BidNote:
        return self.notes[self.order_of(seat)]

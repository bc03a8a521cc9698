"""A table's format: where its deals come from, when play ends, and what the result counts for.

The setting `TABLE_FORMATS` names each format's class, so tables import none of them.
"""

from abc import ABC, abstractmethod
from functools import cache
from typing import TYPE_CHECKING

from django.conf import settings
from django.utils.module_loading import import_string

from gameplay.bots.bot import Bot
from gameplay.tables.shuffling import Shuffle
from gameplay.tables.state import TableState
from gameplay.turns.round_record import RoundRecord
from spades.round import Round
from spades.seats import Side

if TYPE_CHECKING:
    from gameplay.tables.snapshot import Snapshot

GAME = "game"
"""The usual format: one game under the table's rules."""


class Format(ABC):
    title = "a game"
    refuses: frozenset[str] = frozenset()
    """The types of message that make no sense at such a table."""
    has_fixed_bots = False
    """Whether its bots answer the same play in the same way, whatever the load and the curves."""
    records_every_move = False
    """If not, `record` is called only when a round ends or the seating changes."""
    must_finish = False
    """Whether others wait for its end. Its clock then always runs, and bots play on alone."""
    may_be_watched = True

    @abstractmethod
    def shuffles(self, table: "Snapshot") -> tuple[Shuffle, Shuffle | None]:
        """The shuffle of the play that starts now, and that of any which may follow it."""

    @abstractmethod
    def winner(self, state: TableState) -> Side | None:
        """The side that is ahead now that play has ended, or None while it goes on."""

    @abstractmethod
    def shows_seed(self, table: "Snapshot") -> bool:
        """Whether the seed, and so every card, may be shown to those at the table."""

    @abstractmethod
    def record(
        self, before: "Snapshot", after: "Snapshot", finished: RoundRecord | None
    ) -> "Snapshot":
        """Store what a change counts for, inside its commit. Return the table as it then is."""

    @abstractmethod
    def finished_rounds(self, table: "Snapshot", count: int) -> list[RoundRecord]:
        """The first `count` rounds that `record` has stored."""

    def fixed_bot(self, level: str, played: Round) -> tuple[Bot, Round]:
        """The level's bot, and the round as it is to see it. Only `has_fixed_bots` needs this."""
        raise NotImplementedError


@cache
def format_named(name: str) -> Format:
    kind: type[Format] = import_string(settings.TABLE_FORMATS[name])
    return kind()

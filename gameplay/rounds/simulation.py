"""Simulated games: the site's bots with a stand-in for a person. Stored, and labelled so."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import groupby
from typing import Any

from django.db import connection, transaction

from bidding.habits.model import PLACES, places_of
from bidding.versions import Live
from gameplay.arena.games import Log, play_games, round_in
from gameplay.bots.bot import Bot
from gameplay.bots.descriptions.model import PERSON
from gameplay.models import Game
from gameplay.rounds.store import store_rounds
from gameplay.turns.levels import table_bot
from gameplay.turns.round_record import BidNote, RoundRecord
from spades.board import NIL
from spades.round import Round
from spades.rules import Rules
from spades.seats import SEATS, SOUTH, Seat, side_of

STAND_IN = "bis+wrp"
_GAMES_A_TRANSACTION = 50
_EXPERTS_SAMPLES = 25


@dataclass(frozen=True)
class Simulation:
    live: Live
    level: str
    rules: Rules
    seed: int
    stand_in: str = STAND_IN
    stand_ins_at: Sequence[Seat] = (SOUTH,)

    def play(self, games: range) -> Log:
        """Play the games with these numbers, and store nothing."""
        north, east, south, west = (self._bot(seat).packed(self.rules) for seat in SEATS)
        return play_games((north, east, south, west), self.rules, self.seed, games, duplicate=False)

    def store(self, games: range, played_at: datetime) -> int:
        """Play and store the games with these numbers, and return how many rounds they took."""
        bots = [self._bot(seat) for seat in SEATS]
        stored = 0
        for start in range(0, len(games), _GAMES_A_TRANSACTION):
            batch = games[start : start + _GAMES_A_TRANSACTION]
            log = self.play(batch)
            records = [
                (
                    self._game(number, played_at),
                    [self._record(bots, *r) for r in enumerate(rounds, 1)],
                )
                for number, rounds in groupby(log, lambda logged: logged["game"])
            ]
            with transaction.atomic():
                _save_all([game for game, _ in records])
                store_rounds([(game, one) for game, rounds in records for one in rounds], played_at)
            stored += len(log)
        return stored

    def _bot(self, seat: Seat) -> Bot:
        if seat in self.stand_ins_at:
            return Bot(self.stand_in)
        has_guest = side_of(self.rules, seat) in (
            side_of(self.rules, at) for at in self.stand_ins_at
        )
        people = places_of(self.stand_ins_at, seat)
        return table_bot(
            self.level,
            self.live,
            human_partner=has_guest,
            samples=_EXPERTS_SAMPLES,
            people=people,
            players=tuple(PERSON if place in people else self.level for place in PLACES),
        )

    def _game(self, number: int, played_at: datetime) -> Game:
        return Game.under(
            self.rules,
            source=Game.Source.SIMULATED,
            label=f"simulated-{self.seed}-{number}",
            level=self.level,
            curves_version=self.live.model.version,
            started_at=played_at,
        )

    def _record(self, bots: list[Bot], number: int, logged: Any) -> RoundRecord:
        played = round_in(logged, self.rules)
        order = played.bidders
        return RoundRecord(
            number, played, tuple(self._note(bots[at], at, played, logged) for at in order)
        )

    def _note(self, bot: Bot, seat: Seat, played: Round, logged: Any) -> BidNote:
        bid = logged["bids"][seat]
        fields = () if logged["board"]["blind"][seat] else _KNOWN_WITH_CARDS
        note = BidNote.by(bot, rule=int(bid["why"]), **{name: bid[name].item() for name in fields})
        if played.bid_of(seat) == NIL:
            note = note.with_offset(bot, played, played.bids[: played.bidders.index(seat)])
        return replace(note, curves_version=None) if seat in self.stand_ins_at else note


def _save_all(games: list[Game]) -> None:
    if connection.features.can_return_rows_from_bulk_insert:
        Game.objects.bulk_create(games)
        return
    for game in games:  # SQLite before 3.35 cannot tell the ids of rows that it inserts together.
        game.save()


_KNOWN_WITH_CARDS = ("nil_value", "nil_probability", "signalled", "explore_chance")

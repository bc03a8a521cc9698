"""The matches that keep a level from curves which fit the stored nils, but play very badly."""

from dataclasses import dataclass

from bidding.curves.model import NilModel
from gameplay.arena.match import Match
from gameplay.arena.tally import Tally
from gameplay.bots.bot import Bot
from gameplay.turns.levels import is_slow, quick_name
from spades.rules import short_game

MATCH_GAMES = 10_000
EXPERTS_MATCH_GAMES = 300
LEAST_WIN_RATE = 0.47
"""At no level may the candidate clearly win less than this share against the incumbent.

It is below a half, since curves that fit people may do a little worse in self-play.
"""


@dataclass(frozen=True)
class Guard:
    incumbent: NilModel
    seed: int
    jobs: int | None
    variant: str

    def play(self, level: str, candidate: NilModel) -> Tally:
        ours, theirs = (
            Bot(quick_name(level), conventions=True, model=one)
            for one in (candidate, self.incumbent)
        )
        games = EXPERTS_MATCH_GAMES if is_slow(level) else MATCH_GAMES
        return Match(ours, theirs, games, self.seed, short_game(variant=self.variant)).play(
            self.jobs
        )


def is_lost(tally: Tally) -> bool:
    return tally.win_rate + tally.ci95 < LEAST_WIN_RATE

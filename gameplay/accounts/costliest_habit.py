"""The kind of mistake that has cost a person most in their recent games."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from gameplay.accounts.history import past_games
from gameplay.coach import reviews
from gameplay.coach.analysis import Json
from gameplay.coach.mistakes import KINDS, Kind
from gameplay.models import Participant, Player

RECENT_GAMES = 5
_LEAST_TIMES = 2


class Mistake(NamedTuple):
    cost: float
    review: str
    """The key of its game's review."""
    seat: str
    move: int
    """Its place among all the moves of the game."""


@dataclass(frozen=True)
class CostliestHabit:
    games: int
    """How many games the coach has gone over."""
    waiting: int
    """How many it has yet to finish."""
    kind: Kind | None = None
    """None unless some kind of mistake was made more than once."""
    times: int = 0
    worst: Mistake | None = None


def recent_games(player: Player) -> list[Participant]:
    return list(past_games(player).exclude(game__played_at=None)[:RECENT_GAMES])


def costliest_habit(player: Player) -> CostliestHabit:
    """Find it in the reviews that are ready, and have the others made in the background."""
    recent = recent_games(player)
    by_kind, games = defaultdict(list), 0
    for part in recent:
        rounds = reviews.analysed_rounds(part.game, is_awaited=False)
        if len(rounds) == part.game.rounds.count():
            games += 1
            for kind, mistake in mistakes_in(part, rounds):
                by_kind[kind].append(mistake)
    repeated = [kind for kind, made in by_kind.items() if len(made) >= _LEAST_TIMES]
    if not repeated:
        return CostliestHabit(games, len(recent) - games)
    kind = max(repeated, key=lambda kind: sum(one.cost for one in by_kind[kind]))
    made = by_kind[kind]
    return CostliestHabit(games, len(recent) - games, KINDS[kind], len(made), max(made))


def mistakes_in(part: Participant, rounds: list[list[Json]]) -> Iterator[tuple[str, Mistake]]:
    """Each mistake that the person made in an analysed game, with its kind."""
    key = reviews.key_of(part.game)
    for index, move in reviews.own_moves(part, rounds):
        if "mistake" in move:
            yield move["mistake"], Mistake(move["cost"], key, move["seat"], index)

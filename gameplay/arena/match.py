"""A duplicate match on all cores. Its result depends on the seed, and not on the jobs."""

from collections import deque
from collections.abc import Callable, Generator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from typing import TypeGuard, TypeVar

from gameplay.arena.entrants import Entrant, OutsideEntrant, as_entrant
from gameplay.arena.games import Log, play_games
from gameplay.arena.ignoring import believed_rules, misled
from gameplay.arena.kept_games import games_in
from gameplay.arena.stepwise import step_through_games
from gameplay.arena.tally import Tally
from gameplay.bots.bot import Bot
from gameplay.system.cores import all_cores
from gameplay.turns.python import Agent
from spades import checks
from spades.errors import MalformedError
from spades.rules import SHORT_GAME, Rules

T = TypeVar("T")

_PAIRS_A_BATCH = 500
"""So many pairs of games without search are enough to keep Python's share of the time small."""


@dataclass(frozen=True)
class Match:
    """Games between two sides, each of which takes both seats of a partnership.

    A side is a `Bot`, or your own object with `bid(position)` and `play(position)`. Each sequence
    of deals is played twice, with the sides swapped.
    """

    first: Agent | Entrant
    second: Agent | Entrant
    games: int
    """How many games to play. An odd number is rounded up, to complete the last pair."""
    seed: int = 0
    rules: Rules = SHORT_GAME
    duplicate: bool = True
    """Compiled self-play that gathers data turns this off, or it would see each round twice."""
    second_ignores: tuple[str, ...] = ()
    """Keys of the rules that the second side, a `Bot`, takes to have their defaults."""
    keeps_games: bool = False
    """Whether the result has every game's rounds, as `kept`. They take far longer to keep than
    Strong takes to play them."""

    def __post_init__(self) -> None:
        for side in (self.first, self.second):
            as_entrant(side)
        checks.instance(self.rules, Rules, "rules")
        games = checks.whole_number(self.games, "games", 0, 2**62)
        checks.store(self, games=games, seed=checks.seed(self.seed))
        if self.second_ignores:
            believed_rules(self.rules, self.second_ignores)
            if not self.is_compiled:
                raise MalformedError("a rule can be ignored only in a match between our own bots")

    @property
    def pairs(self) -> int:
        return (self.games + 1) // 2

    @property
    def is_compiled(self) -> bool:
        """Whether whole games can be played without returning to Python."""
        sides = self.first, self.second
        return all(_is_stock(side) and side.is_compiled for side in sides)

    def play(self, jobs: int | None = None, progress: Callable[[int], object] = int) -> Tally:
        """Play every game on `jobs` threads, and return the totals.

        By default it uses every core, or one thread if a side is your own. `progress` is told how
        many more games have finished.
        """
        tally = Tally()
        for batch in self.digests(self._tally_of, jobs):
            tally.add(batch)
            progress(batch.games)
        return tally

    def _tally_of(self, log: Log) -> Tally:
        tally = Tally.of(log)
        if self.keeps_games:
            tally.kept = games_in(log, self.rules)
        return tally

    def digests(
        self, digest: Callable[[Log], T], jobs: int | None = None
    ) -> Generator[T, None, None]:
        """A digest of each batch's log, in the order of the games. Few are held at once."""
        sides = self.first, self.second
        is_ours = all(_is_stock(side) or isinstance(side, OutsideEntrant) for side in sides)
        jobs = checks.whole_number(jobs or (all_cores() if is_ours else 1), "jobs", 1, 10_000)
        play, size = self._batches()
        programs = [side for side in sides if isinstance(side, OutsideEntrant)]
        pool, pending = ThreadPoolExecutor(jobs, "arena"), deque[Future[T]]()
        try:
            for start in range(0, self.pairs, size):
                batch = range(2 * start, 2 * min(start + size, self.pairs))
                pending.append(pool.submit(lambda games: digest(play(games)), batch))
                if len(pending) > 2 * jobs:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        finally:
            for program in programs:
                program.stop()
            pool.shutdown(cancel_futures=True)
            for program in programs:
                program.close()

    def _batches(self) -> tuple[Callable[[range], Log], int]:
        """How to play some games, and how many pairs at a time."""
        sides = self.first, self.second
        if self.is_compiled:
            bots = [side for side in sides if isinstance(side, Bot)]
            size = 1 if any(bot.parts.is_slow for bot in bots) else _PAIRS_A_BATCH
            one, another = (bot.packed(self.rules) for bot in bots)
            if self.second_ignores:
                another = misled(another, believed_rules(self.rules, self.second_ignores))
            seats = one, another, one, another
            return partial(play_games, seats, self.rules, self.seed, duplicate=self.duplicate), size
        first, second = map(as_entrant, sides)
        play = partial(step_through_games, first, second, self.rules, self.seed)
        return partial(play, duplicate=self.duplicate), 1


def _is_stock(side: object) -> TypeGuard[Bot]:
    """Whether the side is a `Bot` that still makes its decisions as `Bot` does."""
    return isinstance(side, Bot) and all(
        getattr(getattr(side, method), "__func__", None) is getattr(Bot, method)
        for method in ("blind_nil", "blind_six", "misdeal", "bid", "pass_cards", "play")
    )

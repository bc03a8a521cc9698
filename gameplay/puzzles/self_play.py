"""Mining the shipped puzzles from games between bots."""

from collections import Counter
from collections.abc import Iterator

from gameplay.arena.games import play_games, round_in
from gameplay.bots.bot import Bot
from gameplay.puzzles.mining import DIFFICULTIES, Found, puzzle_in
from gameplay.puzzles.themes import THEMES
from spades.rules import SHORT_GAME, Rules

_ROOM = 1.4
"""How far beyond an even share a theme may go at one difficulty, since some are far rarer."""


def mine(count: int, seed: int) -> Iterator[Found]:
    """Yield so many puzzles, spread over the themes and difficulties."""
    kinds = (len(THEMES) - 1) * len(DIFFICULTIES)
    found = Counter[tuple[str, int]]()
    bot, game = Bot("bis+net"), 0
    while True:
        rules = SHORT_GAME if game % 2 else Rules()
        log = play_games(
            (bot.packed(rules),) * 4, rules, seed, range(game, game + 1), duplicate=False
        )
        for logged in log:
            puzzle = puzzle_in(
                round_in(logged, rules),
                seed + game,
                lambda *kind: found[kind] < _ROOM * count / kinds,
            )
            if puzzle:
                found[puzzle.theme, puzzle.difficulty] += 1
                yield puzzle
            if found.total() == count:
                return
        game += 1

"""Mining the shipped puzzles from games between bots."""

import itertools
from collections import Counter
from collections.abc import Iterable, Iterator

from gameplay.arena.games import play_games, round_in
from gameplay.bots.bot import Bot
from gameplay.puzzles.mining import DIFFICULTIES, Found, bid_puzzle_in, puzzle_in, too_common
from gameplay.puzzles.themes import BID, THEMES
from spades.round import Round
from spades.rules import SHORT_GAME, Rules

_ROOM = 1.4
"""How far beyond an even share a theme may go at one difficulty, since some are far rarer."""


def mine(count: int, seed: int) -> Iterator[Found]:
    """Yield so many puzzles, spread over the themes and difficulties."""
    kinds = (len(THEMES) - 1) * len(DIFFICULTIES)
    found = Counter[tuple[str, int]]()
    for game, played in _rounds(seed):
        if puzzle := puzzle_in(
            played, seed + game, lambda *kind: found[kind] < _ROOM * count / kinds
        ):
            found[puzzle.theme, puzzle.difficulty] += 1
            yield puzzle
        if found.total() == count:
            return


def more_bids(puzzles: Iterable[Found], seed: int) -> Iterator[Found]:
    """Yield further bidding puzzles, until no one answer solves over a third of all."""
    answers = {one.key: one.answers[0] for one in puzzles if one.theme == BID}
    for game, played in _rounds(seed):
        if 3 * max(Counter(answers.values()).values(), default=0) <= len(answers):
            return
        puzzle = bid_puzzle_in(played, seed + game, too_common(answers.values()))
        if puzzle and puzzle.key not in answers:
            answers[puzzle.key] = puzzle.answers[0]
            yield puzzle


def _rounds(seed: int) -> Iterator[tuple[int, Round]]:
    """Rounds without end, each with the number of its game."""
    bot = Bot("bis+net")
    for game in itertools.count():
        rules = SHORT_GAME if game % 2 else Rules()
        seats = (bot.packed(rules),) * 4
        for logged in play_games(seats, rules, seed, range(game, game + 1), duplicate=False):
            yield game, round_in(logged, rules)

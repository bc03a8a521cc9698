"""Describing each level by watching it, and finding the habits from which a stranger's start."""

import numpy as np

from gameplay.bots.descriptions.model import PERSON, Description
from gameplay.bots.descriptions.packed import Watched
from gameplay.bots.names import LEVELS
from gameplay.training.stand_ins import StandIn, games_of, watch_log
from gameplay.turns.levels import quick_name
from spades.rules import Rules
from spades.seats import SEATS

_RULES = Rules(round_limit=12)
_ROUNDS_OF_A_STAND_IN = 2


def fit_descriptions(games: int, seed: int) -> dict[str, Description]:
    """The description of each level, and of a person of whom nothing is known."""
    stranger = _stranger(10 * games, np.random.default_rng(seed))
    levels = {level: _described(quick_name(level), stranger, games, seed) for level in LEVELS}
    return levels | {PERSON: stranger}


def _stranger(tables: int, random: np.random.Generator) -> Description:
    """It has the habits that all the stand-ins have in common, and nothing else."""
    everyone, late = Description(Watched.new()), []
    for _ in range(tables):
        players = [StandIn.drawn(random) for _ in SEATS]
        log = games_of(players, _RULES, int(random.integers(2**62)), range(1))
        for seat in SEATS:
            everyone = watch_log(everyone, log[:_ROUNDS_OF_A_STAND_IN], _RULES, seat)
        late.append(np.asarray(everyone.watched.habits))
    return Description(Watched.new(habits=np.mean(late[tables // 2 :], axis=0)))


def _described(name: str, start: Description, games: int, seed: int) -> Description:
    """The bot is watched among others of every kind, as it will be met."""
    random, seen, late = np.random.default_rng([seed, 1]), start, []
    for game in range(games):
        players = [StandIn(name), *(StandIn.drawn(random) for _ in range(3))]
        seen = watch_log(seen, games_of(players, _RULES, seed, range(game, game + 1)), _RULES, 0)
        late.append(np.array(seen.watched))
    # A bot does not change, so its older rounds need not be forgotten.
    names = ("totals", "weights", "styles", "habits")
    means = {name: np.mean([one[name] for one in late[games // 4 :]], axis=0) for name in names}
    return Description(Watched.new(rounds=seen.rounds, precisions=seen.watched.precisions, **means))

from functools import cache

import numpy as np

from gameplay.arena.games import Log, play_games
from gameplay.bots.bot import Bot
from gameplay.training.networks import Examples
from gameplay.training.rule_books import games_for, rules_of_any_kind
from gameplay.training.standings import standings_in
from gameplay.training.trial_bids import bids_in
from spades.rules import Rules

_ROUNDS_UNDER_ONE_RULES = 200


def trial_games(
    rounds: int, random: np.random.Generator, player: str = "net"
) -> list[tuple[Rules, Log]]:
    """Play about so many rounds, under many rules, with this card player in every seat."""
    played, bot = [], _erratic(player)
    while rounds > 0:
        rules, seed = rules_of_any_kind(random), int(random.integers(2**62))
        games = games_for(_ROUNDS_UNDER_ONE_RULES, rules)
        log = play_games((bot.packed(rules),) * 4, rules, seed, games, duplicate=False)
        rounds -= len(log)
        played.append((rules, log))
    return played


@cache
def _erratic(player: str) -> Bot:
    return Bot(f"erratic-bis+{player}")


def standings(rounds: int, random: np.random.Generator) -> Examples:
    """Play about so many rounds, and return what `standings_in` makes of them."""
    return standings_in(trial_games(rounds, random))


def trial_bids(rounds: int, random: np.random.Generator) -> tuple[Examples, Examples]:
    """Play about so many rounds, and return what `bids_in` makes of them."""
    return bids_in(trial_games(rounds, random))

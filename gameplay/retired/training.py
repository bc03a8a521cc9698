import numpy as np

from gameplay.training.networks import Examples
from gameplay.training.standings import standings_in
from gameplay.training.trial_bids import bids_in, trial_games


def standings(rounds: int, random: np.random.Generator) -> Examples:
    """Play about so many rounds, and return what `standings_in` makes of them."""
    return standings_in(trial_games(rounds, random))


def trial_bids(rounds: int, random: np.random.Generator) -> tuple[Examples, Examples]:
    """Play about so many rounds, and return what `bids_in` makes of them."""
    return bids_in(trial_games(rounds, random))

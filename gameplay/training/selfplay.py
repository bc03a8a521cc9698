"""Nils from noisy BIS playing itself, and the starting curves that are fitted to them."""

import numpy as np

from bidding.curves.features import CARD_PLAYERS, SEARCH, Context
from bidding.curves.fitting import fit
from bidding.curves.model import NilModel
from bidding.curves.nils import Nils, NilsByContext
from gameplay.arena.match import Match
from gameplay.arena.nils import nils_in
from gameplay.bots.bot import Bot
from spades.rules import DEFAULT_VARIANT, short_game
from spades.seats import NORTH, SOUTH

FIRST_GUESS = NilModel({"base": -2.0, "value": 4.0})
"""Roughly "the nil value is the probability": the paper's BIS before it had learned."""
_FEWER_WITH_NET = 12


def selfplay_nils(
    player: str,
    model: NilModel,
    games: int,
    seed: int,
    jobs: int | None = None,
    variant: str = DEFAULT_VARIANT,
) -> Nils:
    """Play noisy BIS against itself, and return the nils that were bid.

    Only one side uses conventions, so that both a Big 5 and an ordinary 5 are seen.
    """
    first, second = (
        Bot(f"noisy-bis+{player}", conventions=conventions, model=model)
        for conventions in (True, False)
    )
    match = Match(first, second, games, seed, short_game(variant=variant), duplicate=False)
    return np.concatenate(list(match.digests(nils_in, jobs)))


def _nils_of_net(model: NilModel, games: int, seed: int, jobs: int | None, variant: str) -> Nils:
    """`net` stands for search, in fewer games.

    It attacks a nil far better than most people do, so two nils in three are bid against SRP.
    """
    few, rules = max(games // _FEWER_WITH_NET, 2), short_game(variant=variant)
    net, srp = (
        Bot(f"noisy-bis+{player}", conventions=True, model=model) for player in ("net", "srp")
    )
    match = Match(net, srp, 4 * few, seed + 1, rules, duplicate=False)
    against_srp = match.digests(lambda log: nils_in(log, (NORTH, SOUTH)), jobs)
    return np.concatenate([selfplay_nils("net", model, few, seed, jobs, variant), *against_srp])


def settled_nils(
    variant: str, generations: int, games: int, seed: int, jobs: int | None = None
) -> NilsByContext:
    """Play several generations of self-play, and return the nils of the last.

    Each bids with curves fitted to the one before, since the bids that are made change the odds.
    """
    model = FIRST_GUESS
    for generation in range(generations):
        nils = {
            Context(player): selfplay_nils(player, model, games, seed + generation, jobs, variant)
            for player in CARD_PLAYERS
        }
        nils[Context(SEARCH)] = _nils_of_net(model, games, seed + generation, jobs, variant)
        if generation + 1 < generations:
            model = fit(nils, is_plenty=True)
    return nils

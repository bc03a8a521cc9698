"""Fitting the chance of a nil with passing, from self-play. The success curves stay as they are."""

import numpy as np
from sklearn.linear_model import LogisticRegression

from bidding.curves.features import Context
from bidding.curves.model import shipped_model
from bidding.curves.nils import predict
from gameplay.arena.match import Match
from gameplay.arena.nils import nils_in
from gameplay.bots.bot import Bot
from spades.rules import MOST_CARDS_PASSED, VARIANTS, Variant, short_game


def fit_passed_nils(games: int, seed: int, jobs: int | None) -> dict[str, list[list[float]]]:
    """The rows of `Bidder.passed_nils` for each variant, from so many games for each row."""
    return {
        variant: [
            _fit(variant, cards, games, seed, jobs) for cards in range(1, MOST_CARDS_PASSED + 1)
        ]
        for variant in VARIANTS
        if variant != "solo"
    }


def _fit(variant: Variant, cards: int, games: int, seed: int, jobs: int | None) -> list[float]:
    bot, rules = Bot("noisy-bis+srp"), short_game(variant=variant, nil_pass=cards)
    match = Match(bot, bot, games, seed, rules, duplicate=False)
    nils = np.concatenate(list(match.digests(nils_in, jobs)))
    plain = predict(shipped_model(variant), Context(), nils)
    terms = np.column_stack([np.log(plain / (1 - plain)), np.sqrt(nils["nil_value"])])
    fitted = LogisticRegression(C=100).fit(terms, nils["made"])
    return [round(float(weight), 3) for weight in (*fitted.intercept_, *fitted.coef_[0])]

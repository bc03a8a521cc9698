"""Fitting the chance of a nil with passing, from self-play. The success curves stay as they are."""

from dataclasses import dataclass

import numpy as np
from sklearn.linear_model import LogisticRegression

from bidding.bis.nil_chance import Rows
from bidding.curves.features import CARD_PLAYERS, REFERENCE_PLAYER, SEARCH, Context, Floats
from bidding.curves.model import shipped_model
from bidding.curves.nils import Nils, predict
from gameplay.arena.match import Match
from gameplay.arena.nils import nils_in
from gameplay.bots.bot import Bot
from spades.rules import DEFAULT_VARIANT, MOST_CARDS_PASSED, VARIANTS, Variant, short_game

_CARDS = range(1, MOST_CARDS_PASSED + 1)
_SMALL_EXPERT, _FEWER_WITH_SEARCH = "learned+search:25", 40


@dataclass(frozen=True)
class PassedNilsFitter:
    games: int
    """How many games to play for each variant, card player and count of cards."""
    seed: int
    jobs: int | None = None

    def fit(self) -> dict[str, Rows]:
        """Search is too slow for a fit of its own, so it has SRP's rows with the constant moved."""
        fitted: dict[str, Rows] = {}
        variants = [variant for variant in VARIANTS if variant != "solo"]
        for variant in variants:
            for player in CARD_PLAYERS:
                fitted[f"{variant} {player}"] = [self._row(variant, player, n) for n in _CARDS]
        usual = fitted[f"{DEFAULT_VARIANT} {REFERENCE_PLAYER}"]
        shifts = [self._shift_with_search(row, n) for row, n in zip(usual, _CARDS, strict=True)]
        for variant in variants:
            rows = zip(fitted[f"{variant} {REFERENCE_PLAYER}"], shifts, strict=True)
            fitted[f"{variant} {SEARCH}"] = [[round(row[0] + by, 3), *row[1:]] for row, by in rows]
        return fitted

    def _row(self, variant: Variant, player: str, cards: int) -> list[float]:
        nils = self._nils(f"noisy-bis+{player}", variant, cards, self.games)
        fitted = LogisticRegression().fit(_terms(nils, variant, player)[:, 1:], nils["made"])
        return [round(float(weight), 3) for weight in (*fitted.intercept_, *fitted.coef_[0])]

    def _shift_with_search(self, row: list[float], cards: int) -> float:
        """The change of log-odds at which the row expects as many of Expert's nils as are made."""
        nils = self._nils(_SMALL_EXPERT, DEFAULT_VARIANT, cards, self.games // _FEWER_WITH_SEARCH)
        log_odds = _terms(nils, DEFAULT_VARIANT, SEARCH) @ row
        shifts = np.linspace(-2, 2, 401)
        expected = (1 / (1 + np.exp(-log_odds - shifts[:, None]))).mean(axis=1)
        return float(np.interp(nils["made"].mean(), expected, shifts))

    def _nils(self, name: str, variant: Variant, cards: int, games: int) -> Nils:
        bot, rules = Bot(name), short_game(variant=variant, nil_pass=cards)
        match = Match(bot, bot, games, self.seed, rules, duplicate=False)
        return np.concatenate(list(match.digests(nils_in, self.jobs)))


def _terms(nils: Nils, variant: Variant, player: str) -> Floats:
    plain = predict(shipped_model(variant), Context(player), nils)
    return np.column_stack(
        [np.ones(len(nils)), np.log(plain / (1 - plain)), np.sqrt(nils["nil_value"])]
    )

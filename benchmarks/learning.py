"""Does the flywheel learn? Nights of simulated games through the real job and its gate.

Run `python -m benchmarks.learning [FIGURE]`. It is seeded, and uses a scratch site.
"""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from benchmarks.scratch_site import open_scratch_site

open_scratch_site()

import numpy as np
from matplotlib.figure import Figure

from benchmarks.nights import day, empty_site, night
from bidding.curves.features import Context
from bidding.curves.model import NilModel, shipped_model
from bidding.curves.nils import Nils, log_losses, predict
from bidding.models import CurveVersion, LiveCurves
from bidding.versions import read_live
from gameplay.arena.games import play_games
from gameplay.arena.match import Match
from gameplay.arena.nils import nils_in
from gameplay.bots.bot import Bot
from gameplay.training.selfplay import selfplay_nils
from spades.rules import SHORT_GAME
from spades.seats import NORTH, SOUTH

NIGHTS, GAMES_A_NIGHT = 6, 100
JUDGING_SEED, JUDGING_GAMES = 909, 20_000
TIMID = {"base": -3.0, "value": 4.0}
"""Deliberately wrong: these curves bid nil only on a near-perfect hand."""
NEVER_ATTACKS = "rb+wrp"


@dataclass(frozen=True)
class Trial:
    """A site at its default settings, but for the prior and the curves that it starts with."""

    weights: dict[str, float] | None
    prior: bool = True
    games_a_night: int = GAMES_A_NIGHT
    stand_ins_at: tuple[int, ...] = ()

    def models(self) -> list[NilModel]:
        """The live curves before the first night, and after each."""
        empty_site()
        start = CurveVersion.objects.create(weights=self.weights) if self.weights else None
        LiveCurves.objects.create(version=start)
        return [read_live().model, *map(self._day_and_night, range(NIGHTS))]

    def _day_and_night(self, number: int) -> NilModel:
        day("strong", self.games_a_night, number, NEVER_ATTACKS, self.stand_ins_at)
        night(number, prior=self.prior)
        return read_live().model


@cache
def fresh_nils() -> Nils:
    return selfplay_nils("srp", shipped_model(), JUDGING_GAMES, JUDGING_SEED)


def log_loss(model: NilModel) -> tuple[float, float]:
    losses = log_losses(predict(model, Context(), fresh_nils()), fresh_nils())
    return losses.mean(), 1.96 * losses.std() / np.sqrt(len(losses))


def win_rate(model: NilModel) -> tuple[float, float]:
    bots = [Bot("strong", conventions=True, model=one) for one in (model, shipped_model())]
    tally = Match(bots[0], bots[1], JUDGING_GAMES, JUDGING_SEED).play()
    return 100 * tally.win_rate, 100 * tally.ci95


@cache
def unattacked_nils() -> Nils:
    """Noisy Strong's, against opponents who here bid no nil of their own."""
    ours = Bot("noisy-bis+srp").packed(SHORT_GAME)
    theirs = Bot("bis-no-endgame+wrp", model=NilModel({"base": -20.0})).packed(SHORT_GAME)
    games = range(JUDGING_GAMES)
    return nils_in(
        play_games((theirs, ours, theirs, ours), SHORT_GAME, JUDGING_SEED, games, duplicate=False)
    )


def believed(model: NilModel) -> tuple[float, float]:
    return 100 * predict(model, Context(), unattacked_nils()).mean(), 0


def main(path: str) -> None:
    trials = {
        "default settings": Trial(TIMID),
        "no prior": Trial(TIMID, prior=False),
        "control: no games": Trial(TIMID, games_a_night=0),
        "believed": Trial(None, stand_ins_at=(NORTH, SOUTH)),
    }
    models = {}
    for name, trial in trials.items():
        print(name)
        models[name] = trial.models()

    figure = Figure(figsize=(12, 3.8), layout="constrained")
    wrong, three = "From wrong curves:\n", [*trials][:3]
    unattacked = "Opponents who never attack:\n"
    panels: list[tuple[str, Callable[[NilModel], tuple[float, float]], list[str]]] = [
        (f"{wrong}log-loss on {len(fresh_nils()):,} fresh nils", log_loss, three),
        (f"{wrong}% won of {JUDGING_GAMES:,} against the shipped curves", win_rate, three),
        (f"{unattacked}% chance of {len(unattacked_nils()):,} nils", believed, ["believed"]),
    ]
    for axes, (title, measure, names) in zip(figure.subplots(1, 3), panels, strict=True):
        print(title.replace("\n", " "))
        for name in names:
            values, errors = zip(*map(measure, models[name]), strict=True)
            axes.errorbar(range(NIGHTS + 1), values, errors, marker="o", label=name)
            print(f"  {name}:", *(f"{values[at]:.3f} ± {errors[at]:.3f};" for at in (0, -1)))
        if measure is believed:
            made = 100 * unattacked_nils()["made"].mean()
            axes.axhline(made, color="grey", linestyle="--", label="made")
            print(f"  made: {made:.1f}")
        axes.set_title(title, fontsize=10)
        axes.set_xlabel("Night")
        axes.legend(frameon=False)
    figure.savefig(path, dpi=90)


if __name__ == "__main__":
    main(sys.argv[1] if sys.argv[1:] else "learning.png")

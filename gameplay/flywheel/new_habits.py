"""A night's candidate habits, and whether they should replace the incumbent."""

from collections.abc import Sequence

import numpy as np

from bidding.curves.features import Floats
from bidding.habits.model import Habits
from bidding.models import HabitVersion, LiveCurves
from bidding.versions import habits_of
from gameplay.flywheel.held_out import Gain, Games, games_to_hold_out, spans
from gameplay.flywheel.stored_moves import read_stored_moves
from gameplay.training.habit_fitting import BIDDING, CARDS, FORECAST, HabitFitter

LEAST_HELD_OUT_MOVES = 500
_SPANS = 3


def candidate_habits(sources: Sequence[str], live: LiveCurves) -> HabitVersion:
    """The candidate with its verdict, not yet saved."""
    version = HabitVersion(
        variant=live.variant,
        weights={},
        incumbent=live.habits_number,
        sources=sources,
        stored_games=0,
    )
    moves = read_stored_moves(sources, live.variant)
    if not len(moves):
        version.reason = "There were no rounds of people's to learn from."
        return version

    fitter, games = HabitFitter(moves), moves["game"]
    seen_through = live.habits.trained_through if live.habits else 0
    held = spans(games, seen_through, _SPANS)
    first, counts = (
        held[0].start if held else len(games),
        fitter.count(BIDDING) + fitter.count(CARDS),
    )
    version.trained_through, version.stored_games = int(games[-1]), len(np.unique(games))
    version.stored_moves, version.held_out_moves = int(counts.sum()), int(counts[first:].sum())
    if version.held_out_moves < LEAST_HELD_OUT_MOVES or games[first] == games[-1]:
        version.reason = (
            f"Only {version.held_out_moves} held-out bids and cards,"
            f" and {LEAST_HELD_OUT_MOVES} are needed, from several games."
        )
        by_move = games.repeat(counts.astype(int))
        version.games_needed = games_to_hold_out(
            LEAST_HELD_OUT_MOVES, by_move, seen_through, version.held_out_moves
        )
        return version

    _judge(version, _Trial(fitter, games, held, habits_of(live.habits_number, live.variant)))
    if version.promoted:  # They are 50 kB, and a rejected candidate can never be made live.
        version.weights = fitter.fit(len(games)).weights
    return version


class _Trial:
    """Each span of examples, predicted by the incumbent and by a fit to the examples before it."""

    def __init__(
        self, fitter: HabitFitter, games: Games, held: list[slice], incumbent: Habits | None
    ) -> None:
        self._fitter, self._games, self._incumbent = fitter, games, incumbent
        self._fits = [(span, fitter.fit(span.start)) for span in held]

    def compare(self, *kinds: tuple[str, ...]) -> tuple[float, Gain]:
        """The incumbent's mean log-loss on these kinds of move, and the candidate's gain."""
        held = slice(self._fits[0][0].start, None)
        counts = np.sum([self._fitter.count(kind)[held] for kind in kinds], axis=0)
        old = self._losses(self._incumbent, kinds)[held]
        new = np.concatenate([self._losses(fit, kinds)[span] for span, fit in self._fits])
        if not counts.any():
            return 0.0, Gain(0.0, 0.0, 2)
        gain = Gain.of((old - new) / counts.clip(1), counts, self._games[held])
        return float(old.sum() / counts.sum()), gain

    def _losses(self, habits: Habits | None, kinds: Sequence[tuple[str, ...]]) -> Floats:
        return np.asarray(np.sum([self._fitter.losses(habits, kind) for kind in kinds], axis=0))


def _judge(version: HabitVersion, trial: _Trial) -> None:
    loss, gain = trial.compare(BIDDING, CARDS)
    version.log_loss, version.incumbent_log_loss = loss - gain.mean, loss
    version.log_loss_ci95 = gain.margin
    held_out = f"{version.held_out_moves:,} held-out bids and cards"
    change = f"{-gain.mean:+.4f} ± {gain.margin:.4f} on {held_out}"
    forecast = trial.compare(FORECAST)[1]
    if not gain.is_clear:
        version.reason = f"Log-loss is not clearly lower: {change}."
        version.games_needed = gain.games_needed
    elif forecast.mean < -forecast.margin:
        version.reason = f"Log-loss is lower: {change}, but they foresee a round's ending worse."
    else:
        version.reason, version.promoted = f"Log-loss is lower: {change}.", True

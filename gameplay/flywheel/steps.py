"""How far a night moves the curves from the incumbent towards its fit."""

import numpy as np

from bidding.curves.features import CONTEXTS, Floats
from bidding.curves.model import NilModel
from bidding.curves.updating import part_way
from gameplay.bots.names import LEVELS, context_of
from gameplay.flywheel.gate import Forecasts, gain_of, has_interval
from gameplay.flywheel.guard import Guard, is_lost
from gameplay.flywheel.stored_nils import LEAST_HELD_OUT, StoredNils

_STEPS = (1.0, 0.75, 0.5)
"""A part of the way gains most of what the whole does, and is clearly a gain much sooner."""
_SHORTER = (1.0, 0.7, 0.5, 0.3, 0.0)
"""What a level's step is multiplied by, in turn, until it does not lose its match.

The next nights go on from there, with nils from hands that the old curves never tried.
"""


def step_towards(
    fitted: NilModel, foreseen: Floats, held_out: StoredNils, guard: Guard
) -> tuple[NilModel, Forecasts]:
    """The candidate, and what is known of it. `foreseen` has the fit's held-out log-odds."""
    old = held_out.log_odds(guard.incumbent)
    is_enough = len(held_out) >= LEAST_HELD_OUT and has_interval(held_out)
    clear = [
        step
        for step in _STEPS
        if is_enough and gain_of(old + step * (foreseen - old), old, held_out).is_clear
    ]
    steps, tallies = dict.fromkeys(CONTEXTS, max(clear, default=_STEPS[-1])), {}
    for level in LEVELS if clear else ():
        for share in _SHORTER:
            steps[context_of(level, human_partner=False)] = share * max(clear)
            tallies[level] = guard.play(level, part_way(guard.incumbent, fitted, steps))
            if not is_lost(tallies[level]):
                break
    by_nil = np.array([steps[context] for context in CONTEXTS])[held_out.rows["context"]]
    evidence = Forecasts(old + by_nil * (foreseen - old), tallies)
    return part_way(guard.incumbent, fitted, steps), evidence

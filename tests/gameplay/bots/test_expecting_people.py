import numpy as np
import pytest

from gameplay.arena.games import play_games, round_in
from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from gameplay.training.habit_fitting import (
    BIDDING,
    CARDS,
    FORECAST,
    HabitFitter,
    PersonsRound,
    moves_of,
)
from spades.presets import PRESETS
from spades.rules import SHORT_GAME, VARIANTS, short_game
from spades.seats import NORTH, SOUTH

STAND_IN = "ms+wrp"


def fitter_for(rules, games=60):
    seats = tuple(Bot(name).packed(rules) for name in (STAND_IN, "strong") * 2)
    log = play_games(seats, rules, 1, range(games), duplicate=False)
    rounds = [(one["game"], round_in(one, rules)) for one in log]
    held = [(*one, seat, [NORTH, SOUTH]) for one in rounds for seat in (NORTH, SOUTH)]
    return HabitFitter(moves_of([PersonsRound(*one) for one in held], len(held))), len(held)


@pytest.mark.parametrize("deck", ["standard", "jokers-deuces"])
@pytest.mark.parametrize("variant", VARIANTS)
def test_habits_predict_later_moves_better_in_every_variant(variant, deck):
    fitter, examples = fitter_for(short_game(variant=variant, deck=deck), games=30)
    habits, later = fitter.fit(examples // 2), slice(examples // 2, None)
    for parts in BIDDING, CARDS, FORECAST:
        assert np.isfinite([fitter.losses(one, parts) for one in (None, habits)]).all()
    # With no habits Expert already knows a style much like this stand-in's.
    assert fitter.losses(habits, CARDS)[later].sum() < 0.8 * fitter.losses(None, CARDS)[later].sum()


def test_with_habits_expert_still_beats_such_people_under_every_preset():
    fitter, examples = fitter_for(SHORT_GAME)
    expert = Bot("learned+search:25", habits=fitter.fit(examples), people=["left", "right"])
    won = [
        Match(expert, Bot(STAND_IN), 4, 1, preset.rules).play().win_rate
        for preset in PRESETS.values()
    ]
    assert np.mean(won) > 0.7

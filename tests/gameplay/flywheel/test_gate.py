import re

import numpy as np
import pytest

from bidding.curves.features import Context
from bidding.curves.model import NilModel, shipped_model
from bidding.curves.nils import NIL_BID
from gameplay.flywheel.gate import judge
from gameplay.flywheel.guard import Guard
from gameplay.flywheel.steps import step_towards
from gameplay.flywheel.stored_nils import StoredNils
from gameplay.retired.flywheel import clustered_ci95


def held_out(made, games=None):
    rows = np.zeros(len(made), [("game", int), ("context", int), ("nil", NIL_BID)])
    rows["game"] = np.arange(len(made)) if games is None else games
    rows["nil"]["made"], rows["nil"]["nil_value"], rows["nil"]["weight"] = made, 0.5, 1
    return StoredNils(rows)


def shifted(log_odds):
    weights = shipped_model().weights
    return NilModel({**weights, "base": weights["base"] + log_odds})


def verdict(candidate, nils):
    return judge(candidate, shipped_model(), nils, seed=1)


def test_clearly_better_curves_pass():
    passed = verdict(shifted(0.3), held_out([True] * 100))
    assert passed.promoted
    assert passed.log_loss + passed.log_loss_ci95 < passed.incumbent_log_loss


def test_under_a_hundred_nils_the_incumbent_stays():
    kept = verdict(shifted(0.3), held_out([True] * 99))
    assert (kept.promoted, kept.reason) == (False, "Only 99 held-out nils, and 100 are needed.")


@pytest.mark.parametrize("log_odds", [0, -0.3])
def test_the_same_or_worse_curves_fail(log_odds):
    assert not verdict(shifted(log_odds), held_out([True] * 100)).promoted


def test_a_gain_that_rests_on_a_few_games_is_not_clear():
    made = np.repeat([True] * 9 + [False], 300)
    assert verdict(shifted(0.3), held_out(made)).promoted
    clustered = verdict(shifted(0.3), held_out(made, games=np.arange(3000) // 300))
    assert clustered.log_loss < clustered.incumbent_log_loss
    assert not clustered.promoted


def test_with_a_game_for_each_nil_the_interval_is_the_ordinary_one():
    values = np.random.default_rng(0).normal(size=2000)
    ordinary = 1.96 * values.std(ddof=1) / np.sqrt(2000)
    assert clustered_ci95(values, held_out([True] * 2000)) == pytest.approx(ordinary, rel=0.002)


def test_curves_that_fit_but_play_catastrophically_fail():
    reckless = verdict(shifted(6), held_out([True] * 100))
    assert reckless.log_loss < reckless.incumbent_log_loss
    assert (reckless.promoted, reckless.match_win_rate < 0.47) == (False, True)


@pytest.mark.parametrize(("scope", "level"), [("wrp: ", "Casual"), ("search: ", "Expert")])
def test_the_match_guards_each_level(scope, level):
    weights = shifted(0.3).weights
    timid = verdict(NilModel({**weights, f"{scope}base": -9.0}), held_out([True] * 100))
    assert not timid.promoted
    assert re.search(rf"won only [\d.]+% as {level} in", timid.reason)


def test_a_level_that_would_lose_its_match_takes_a_shorter_step_and_the_others_do_not():
    nils, guard = held_out([True] * 200), Guard(shipped_model(), 1, None, "partners")
    fitted = NilModel({**shifted(0.3).weights, "wrp: base": -4.0})
    candidate, evidence = step_towards(fitted, nils.log_odds(fitted), nils, guard)
    assert judge(candidate, shipped_model(), nils, 1, evidence=evidence).promoted

    def gone(context):
        old, new, fit = (
            one.summed(context, ["base"])[0] for one in (shipped_model(), candidate, fitted)
        )
        return (new - old) / (fit - old)

    assert gone(Context("wrp")) < 0.6
    assert [gone(Context()), gone(Context("search"))] == pytest.approx([1, 1])

"""The sequential test errs as seldom as it says, and stops when it can."""

import json
from io import StringIO

import numpy as np
import pytest
from django.core.management import CommandError, call_command

from gameplay.arena.sequential import SequentialTest
from gameplay.arena.tally import Tally

TRIALS = 400


def verdict_on(chances, test, random, pairs_a_look):
    """`chances` are those of a pair's being lost, split and won."""
    tally = Tally()
    while (verdict := test.verdict(tally)) == "undecided":
        tally.pairs_by_wins += random.multinomial(pairs_a_look, chances)
    return verdict


@pytest.mark.parametrize(
    ("split", "gain", "pairs_a_look"), [(0.6, 0.01, 500), (0.97, 0.01, 20), (0.5, 0.15, 1)]
)
@pytest.mark.parametrize("is_better", [False, True])
def test_each_rate_is_seldom_mistaken_for_the_other(split, gain, pairs_a_look, is_better):
    edge, random = gain * is_better, np.random.default_rng(1)
    chances = (1 - split) / 2 - edge, split, (1 - split) / 2 + edge
    verdicts = [
        verdict_on(chances, SequentialTest(gain), random, pairs_a_look) for _ in range(TRIALS)
    ]
    assert verdicts.count("not better" if is_better else "better") / TRIALS < 0.075


def arena(*arguments):
    printed = StringIO()
    call_command("arena", *arguments, stdout=printed)
    return printed.getvalue()


@pytest.mark.parametrize(
    ("bots", "verdict"),
    [
        (("strong", "casual"), "better"),
        (("casual", "strong"), "not better"),
        (("strong", "strong"), "not better"),
    ],
)
def test_a_clear_match_stops_at_the_first_look_whatever_the_jobs(bots, verdict):
    one, two = (json.loads(arena(*bots, "--sprt", "--json", f"--jobs={jobs}")) for jobs in (1, 2))
    assert (one["games"], one["sprt"]["verdict"]) == (1000, verdict)
    assert one["sprt"] == two["sprt"]


def test_a_match_that_runs_out_of_games_says_that_it_cannot_tell():
    assert "cannot tell 50% from 50.5%" in arena(
        "strong", "casual", "--sprt-gain=0.5%", "--games=10"
    )


@pytest.mark.parametrize(
    ("gain", "reason"), [("0", "above 0%"), ("nan", "above 0%"), ("many", "invalid percentage")]
)
def test_a_gain_that_makes_no_sense_is_refused(gain, reason):
    with pytest.raises(CommandError, match=reason):
        arena("strong", "casual", f"--sprt-gain={gain}")

import json
from io import StringIO

import numpy as np
import pytest
from django.core.management import CommandError, call_command

from gameplay.arena.entrants import BotEntrant
from gameplay.arena.games import play_games
from gameplay.arena.match import Match
from gameplay.arena.stepwise import step_through_games
from gameplay.arena.tally import Tally
from gameplay.bots.bot import Bot
from spades.rules import SHORT_GAME


def arena(*arguments):
    out = StringIO()
    call_command("arena", *arguments, "--json", stdout=out)
    result = json.loads(out.getvalue())
    assert result.pop("rounds_per_second") > 0
    return result


@pytest.mark.parametrize(("first", "games"), [("noisy-bis+srp", 3000), ("bis+uct3:20", 20)])
def test_the_result_depends_on_the_seed_and_not_on_the_jobs(first, games):
    def result(seed, jobs):
        return arena(first, "rb+wrp", f"--games={games}", f"--seed={seed}", f"--jobs={jobs}")

    assert result(1, jobs=1) == result(1, jobs=3)
    assert result(1, jobs=1)["points_per_round"] != result(2, jobs=1)["points_per_round"]


def test_a_bot_draws_with_itself_since_each_deal_is_played_from_both_sides():
    result = arena("strong", "strong", "--games=999")
    assert (result["games"], result["win_rate"], result["ci95"]) == (1000, 0.5, 0)


@pytest.mark.parametrize("pairs_by_wins", [(2, 0, 0), (0, 0, 2)])
def test_a_clean_sweep_of_a_few_games_claims_no_certainty(pairs_by_wins):
    tally = Tally()
    tally.pairs_by_wins += pairs_by_wins
    assert tally.ci95 == pytest.approx(0.658, abs=0.001)


def test_swapping_the_bots_mirrors_the_result():
    there, back = arena("strong", "casual", "--games=500"), arena("casual", "strong", "--games=500")
    assert there["win_rate"] == pytest.approx(1 - back["win_rate"])
    assert there["points_per_round"] == back["points_per_round"][::-1]


def test_the_interval_is_over_pairs():
    tally = Tally()
    tally.pairs_by_wins[:] = 10, 60, 30
    pairs = np.repeat([0, 0.5, 1], [10, 60, 30])
    assert tally.win_rate == pytest.approx(0.6)
    assert tally.ci95 == pytest.approx(1.96 * pairs.std(ddof=1) / 10)


def test_rules_are_laid_over_the_short_game():
    result = arena("strong", "casual", "--games=100", '--rules={"goal": 1}')
    assert (result["rules"]["goal"], result["rules"]["floor"]) == (1, -100)
    assert result["rounds"] < 120


@pytest.mark.parametrize(
    ("argument", "cause"),
    [("--games=0", "at least 1"), ("--seed=-1", "at least 0"), ("--rules={goal}", "--rules")],
)
def test_bad_arguments_are_explained(argument, cause):
    with pytest.raises(CommandError, match=cause):
        arena("strong", "casual", argument)


def test_compiled_games_are_those_that_the_checked_engine_plays():
    bots = [Bot(name, conventions=True) for name in ("noisy-bis+srp", "bis+wrp")]
    fast = play_games(
        tuple(bot.packed(SHORT_GAME) for bot in bots * 2), SHORT_GAME, 4, range(60), duplicate=True
    )
    checked = step_through_games(*map(BotEntrant, bots), SHORT_GAME, 4, range(60))
    for field in ("game", "first_side", "hands", "board", "points", "winner"):
        assert (fast[field] == checked[field]).all()
    assert fast["board"]["blind"].any()


@pytest.mark.parametrize("player", ["srp", "wrp"])
@pytest.mark.parametrize("rival", ["rb", "ms", "io"])
def test_bis_beats_its_rivals(rival, player):
    bots = [Bot(f"{bidder}+{player}", conventions=True) for bidder in ("bis", rival)]
    tally = Match(*bots, games=20_000, seed=11).play()
    assert tally.win_rate - tally.ci95 > 0.5


def test_strong_beats_casual_which_still_wins_often():
    assert 0.56 < arena("strong", "casual", "--seed=11")["win_rate"] < 0.7

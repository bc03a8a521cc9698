import numpy as np
import pytest

from gameplay.flywheel.held_out import Gain, errors_needed, games_to_hold_out, spans


def test_each_span_is_twice_the_last_and_none_has_a_game_that_the_incumbent_saw():
    games = np.arange(1, 201).repeat(2)
    firsts = [games[span][0] for span in spans(games, seen_through=100, most=4)]
    assert firsts == [111, 121, 141, 181]
    assert spans(games, 100, most=2) == [slice(280, 360), slice(360, 400)]
    assert spans(games, 190, most=4) == spans(games[:0], 0, most=4) == []


@pytest.mark.parametrize("games_a_night", [2, 20])
def test_no_gain_passes_in_under_one_year_in_twenty_where_a_plain_interval_often_would(
    games_a_night,
):
    gains = np.random.default_rng(1).normal(size=(1000, 365 * games_a_night))
    games = np.arange(games_a_night, gains.shape[1] + 1, games_a_night)
    means, squares = (np.cumsum(one, axis=1)[:, games - 1] / games for one in (gains, gains**2))
    errors = means / np.sqrt((squares - means**2) / (games - 1))
    assert (errors > [errors_needed(count) for count in games]).any(axis=1).mean() <= 0.05
    assert (errors > 1.96).any(axis=1).mean() > 0.2


def test_the_games_that_a_gain_is_said_to_need_would_make_it_clear():
    gain = Gain(mean=0.01, error=0.01, games=100)
    games = gain.games + gain.games_needed
    assert Gain(0.01, 0.01 * (100 / games) ** 0.5, games).is_clear
    assert not Gain(0.01, 0.01 * (120 / games) ** 0.5, int(games / 1.2)).is_clear
    assert Gain(-0.01, 0.01, 100).games_needed is Gain(1e-5, 0.01, 100).games_needed is None


def test_too_few_nils_become_a_number_of_games():
    four_games = np.arange(1, 5).repeat(2)
    assert games_to_hold_out(100, four_games, seen_through=0, held=0) == 6 + 50

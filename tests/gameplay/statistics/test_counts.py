from collections import Counter
from datetime import timedelta

import numpy as np
import pytest
from django.utils import timezone

from bidding.decision import Why
from gameplay.models import Game, StoredSeat
from gameplay.statistics.measures import Measure, NilPosition
from gameplay.statistics.queries import Selection, Sums
from spades.seats import EAST
from tests.support.sites import simulate, sweep, table_game

pytestmark = pytest.mark.django_db

AT_TABLES = Selection("table")


def games(selection=AT_TABLES):
    found = Counter()
    for count in selection.games():
        found[count.state, count.marks, count.in_progress] += count.games
    return +found


def test_a_game_is_counted_once_in_its_latest_state():
    first, last = sweep([7, 1, 3, 1]), sweep([7, 1, 3, 1], scores=(103, -20))
    table_game([first, last])
    table_game([first])
    table_game([sweep([0, 1, 3, 1], scores=(180, 100))], days_ago=2)
    table_game([first, sweep([7, 0, 3, 1], (103, -20))], rule=Why.EXPLORED)
    assert games() == {
        ("guests won", False, False): 1,
        ("guests lead", False, True): 1,
        ("bots lead", False, False): 1,
        ("guests won", True, False): 1,
    }


@pytest.mark.parametrize(
    ("bids", "position", "nils"),
    [
        ([7, 0, 3, 3], NilPosition.BOTS, {"bots": (1, 1)}),
        ([7, 3, 0, 3], NilPosition.GUEST, {"guests": (1, 1)}),
        ([0, 3, 3, 3], NilPosition.GUESTS_PARTNER, {"guests": (1, 0)}),
        ([0, 0, 3, 3], NilPosition.NIL_VS_NIL, {"bots": (1, 1), "guests": (1, 0)}),
        ([0, 3, 0, 3], NilPosition.DOUBLE_NIL, {"guests": (2, 1)}),
        ([7, 3, 3, 3], NilPosition.NO_NIL, {}),
    ],
)
def test_a_round_goes_in_its_row_of_the_papers_table(bids, position, nils):
    table_game([sweep(bids)])
    points = {key: sums.total for key, sums in AT_TABLES.sums(Measure.POINTS_BY_POSITION).items()}
    guests, bots = (score.points for score in sweep(bids).scores)
    assert points == {("bots", position): bots, ("guests", position): guests}
    assert {who: s[:2] for (who, _), s in AT_TABLES.sums(Measure.NILS_BY_POSITION).items()} == nils


def test_the_totals_are_those_of_the_stored_rounds():
    simulate(80)
    simulated = Selection("simulated")
    points = np.array(StoredSeat.objects.filter(seat=EAST).values_list("points", flat=True))
    mean = simulated.sums(Measure.POINTS)["bots", 0].mean()
    assert (mean.n, mean.value) == (len(points), pytest.approx(points.mean()))
    assert mean.high - mean.value == pytest.approx(1.96 * points.std(ddof=1) / len(points) ** 0.5)
    won = sum(count for (state, *_), count in games(simulated).items() if state == "bots won")
    assert won == Game.objects.filter(winner=1).count()
    assert not AT_TABLES.sums(Measure.POINTS)


def test_each_filter_narrows_the_games():
    table_game([sweep([7, 1, 3, 1])], level="casual")
    table_game([sweep([7, 1, 3, 1])], days_ago=5)
    yesterday = timezone.now().date() - timedelta(days=1)
    for filters, count in [
        ({}, 2),
        ({"since": yesterday}, 1),
        ({"until": yesterday}, 1),
        ({"level": "casual"}, 1),
        ({"curves_version": 0}, 2),
        ({"curves_version": 1}, 0),
        ({"rules": "to 200, floor -100"}, 2),
        ({"rules": "to 500"}, 0),
    ]:
        assert games(Selection("table", **filters)).total() == count, filters


def test_a_rates_interval_is_wilsons():
    assert Sums(10, 8).rate() == pytest.approx((0.8, 10, 0.490, 0.943), abs=0.001)

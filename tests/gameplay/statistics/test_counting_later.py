import pytest

from gameplay.models import Count, Game, Uncounted
from gameplay.statistics import counter
from gameplay.statistics.measures import Measure
from gameplay.statistics.queries import Selection
from tests.support.tables import ONE_ROUND, finish_in_process, rigged_table

pytestmark = pytest.mark.django_db


def games_counted():
    return sum(one.n for one in Selection(Game.Source.TABLE).sums(Measure.GAMES).values())


def test_a_round_at_a_table_touches_no_total_yet_a_dashboard_never_misses_it(monkeypatch):
    monkeypatch.setattr(counter, "_ROUNDS_A_TRANSACTION", 2)
    for seed in range(3):
        finish_in_process(rigged_table(rules=ONE_ROUND, seed=seed))
    assert not Count.objects.exists()
    assert [games_counted(), games_counted(), Uncounted.objects.count()] == [3, 3, 0]


def test_a_round_that_two_processes_take_up_is_counted_once(monkeypatch):
    finish_in_process(rigged_table(rules=ONE_ROUND))
    add = counter.Counter.add

    def overtaken(*arguments):
        monkeypatch.undo()
        counter.count_some()
        add(*arguments)

    monkeypatch.setattr(counter.Counter, "add", overtaken)
    assert games_counted() == 1

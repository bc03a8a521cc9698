from contextlib import ExitStack

import pytest

from gameplay.bots.search.settings import FULL_BUDGET
from gameplay.turns.governor import BUDGETS, Governor

SECONDS_A_SAMPLE, SECONDS_TO_SERVE = 4e-5, 0.002


class Server:
    """Two cores, on a clock of its own."""

    def __init__(self):
        self.now = self.cpu = 0.0
        self.governor = Governor(2, clock=lambda: self.now, cpu=lambda: self.cpu)

    def serve(self, tables, seconds=20):
        """A move every 3 seconds at each. Returns the budget that it comes to."""
        for _ in range(seconds * tables // 3):
            samples = self.governor.budget
            self.governor.note_run(samples, samples * SECONDS_A_SAMPLE)
            self.now += 3 / tables
            self.cpu += samples * SECONDS_A_SAMPLE + SECONDS_TO_SERVE
        return self.governor.budget


@pytest.mark.parametrize(("tables", "budget"), [(50, FULL_BUDGET), (350, 100), (1000, 0)])
def test_the_more_tables_the_less_it_thinks(tables, budget):
    assert Server().serve(tables) == budget


def test_it_thinks_fully_again_once_the_crowd_has_gone():
    server = Server()
    server.serve(1000)
    assert not server.governor.is_idle
    assert server.serve(10, seconds=3) == FULL_BUDGET
    assert server.governor.is_idle


def test_a_queue_lowers_the_budget_at_once():
    governor, budgets = Server().governor, []
    with ExitStack() as jobs:
        for _ in range(30):
            budgets.append(governor.budget)
            jobs.enter_context(governor.queued())
    assert list(dict.fromkeys(budgets)) == list(BUDGETS)
    assert governor.budget == FULL_BUDGET

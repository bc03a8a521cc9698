"""How hard Expert may think just now, so that a busy server makes nobody wait."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from gameplay.bots.search.settings import FULL_BUDGET
from gameplay.system.cores import all_cores

BUDGETS = (FULL_BUDGET, 100, 25, 0)
"""The budgets that Expert can be given, in samples. With none, `quick` plays its cards."""

_SECONDS_A_PERIOD = 0.5
_SHARE_OF_CORES = 0.75
_SERVING_COST_FACTOR = 2
"""CPU time spent serving counts double, since the database and the proxy use as much again."""
_FIXED_SAMPLES = 60
"""The fixed cost of a run (its bids, and handing it to the thinking pool), counted in samples."""
_FIRST_SECONDS_A_SAMPLE = 0.03 / FULL_BUDGET
_WAITING_A_CORE = 3


class Governor:
    """Picks Expert's budget twice a second: the largest that the recent demand leaves time for."""

    def __init__(
        self,
        cores: int,
        clock: Callable[[], float] = time.monotonic,
        cpu: Callable[[], float] = time.process_time,
    ) -> None:
        self.cores = cores
        self._clock, self._cpu = clock, cpu
        self._lock = threading.Lock()
        self._step = 0
        self._pending = 0
        self._seconds_a_sample = _FIRST_SECONDS_A_SAMPLE
        self.start_period()

    @property
    def budget(self) -> int:
        """How many samples Expert may use now.

        A queue of jobs lowers it at once, whatever the plan.
        """
        with self._lock:
            if self._clock() - self._since >= _SECONDS_A_PERIOD:
                self._plan()
            step = self._step + self._pending // (_WAITING_A_CORE * self.cores)
        return BUDGETS[min(step, len(BUDGETS) - 1)]

    @property
    def is_idle(self) -> bool:
        return self.budget == FULL_BUDGET and not self._pending

    @contextmanager
    def queued(self) -> Iterator[None]:
        """Count a job for the thinking pool as pending during the block.

        Use it on the event loop.
        """
        self._pending += 1
        try:
            yield
        finally:
            self._pending -= 1

    def note_run(self, samples: int, seconds: float) -> None:
        """Record that a table's bots have moved, with this budget and this much CPU time."""
        with self._lock:
            self._runs += 1
            if samples:
                self._thinking += seconds
                cost = seconds / (samples + _FIXED_SAMPLES)
                self._seconds_a_sample += 0.02 * (cost - self._seconds_a_sample)

    def note_spare_work(self, seconds: float) -> None:
        """Record the CPU time of work that pauses for tables, so that it costs Expert nothing."""
        with self._lock:
            self._thinking += seconds

    def _plan(self) -> None:
        seconds = self._clock() - self._since
        serving = self._cpu() - self._cpu_since - self._thinking
        spare = _SHARE_OF_CORES * self.cores * seconds - _SERVING_COST_FACTOR * serving
        affordable = spare / (max(self._runs, 1) * self._seconds_a_sample) - _FIXED_SAMPLES
        step = sum(budget > max(affordable, 0) for budget in BUDGETS)
        # The budget rises only a step a period, so that one quiet moment does not bring on a jam.
        self._step = max(step, self._step - int(seconds / _SECONDS_A_PERIOD))
        self.start_period()

    def start_period(self) -> None:
        """Start measuring afresh, so that work done until now does not affect the next budget."""
        self._since, self._cpu_since = self._clock(), self._cpu()
        self._runs = 0
        self._thinking = 0.0


governor = Governor(all_cores())

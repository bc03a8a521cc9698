"""How hard Expert may think just now, so that a busy server makes nobody wait."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from gameplay.bots.search.settings import FULL_BUDGET
from gameplay.cores import all_cores

BUDGETS = (FULL_BUDGET, 100, 25, 0)
"""In samples. With none, Expert bids and plays as Strong."""

_SECONDS_A_PERIOD = 0.5
_SHARE_OF_CORES = 0.75
_HEADROOM = 2
"""Serving counts double: the database and the proxy do as much again, out of sight."""
_FIXED_SAMPLES = 60
"""What bidding and handing over to the pool cost a run, as samples."""
_FIRST_GUESS = 0.03 / FULL_BUDGET
_WAITING_A_CORE = 3


class Governor:
    """Twice a second it picks the largest budget that the recent demand leaves time for."""

    def __init__(
        self,
        cores: int,
        clock: Callable[[], float] = time.monotonic,
        cpu: Callable[[], float] = time.process_time,
    ) -> None:
        self.cores, self._clock, self._cpu = cores, clock, cpu
        self._lock = threading.Lock()
        self._step, self._pending = 0, 0
        self._seconds_a_sample = _FIRST_GUESS
        self.start_period()

    @property
    def budget(self) -> int:
        """A queue lowers it at once, whatever was planned."""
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
        """Around a job for the thinking pool, from the event loop."""
        self._pending += 1
        try:
            yield
        finally:
            self._pending -= 1

    def note_run(self, samples: int, seconds: float) -> None:
        """The bots of one table have moved, in so much of a core's time."""
        with self._lock:
            self._runs += 1
            if samples:
                self._thinking += seconds
                cost = seconds / (samples + _FIXED_SAMPLES)
                self._seconds_a_sample += 0.02 * (cost - self._seconds_a_sample)

    def note_spare_work(self, seconds: float) -> None:
        """Work that gives way to the tables, so that they need leave no time for it."""
        with self._lock:
            self._thinking += seconds

    def _plan(self) -> None:
        seconds = self._clock() - self._since
        serving = self._cpu() - self._cpu_since - self._thinking
        spare = _SHARE_OF_CORES * self.cores * seconds - _HEADROOM * serving
        affordable = spare / (max(self._runs, 1) * self._seconds_a_sample) - _FIXED_SAMPLES
        step = sum(budget > max(affordable, 0) for budget in BUDGETS)
        # Up a step at a time, so that one quiet moment does not bring on a jam.
        self._step = max(step, self._step - int(seconds / _SECONDS_A_PERIOD))
        self.start_period()

    def start_period(self) -> None:
        """What the process did until now is not held against the next plan."""
        self._since, self._cpu_since = self._clock(), self._cpu()
        self._runs, self._thinking = 0, 0.0


governor = Governor(all_cores())

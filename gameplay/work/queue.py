"""The server's queue of jobs that store their results. Work that is lost is asked for again.

A job is a module's function with plain arguments, and is queued once however many ask for it. One
that returns True has more to do, and goes to the back, so that a long job holds up no other.
"""

import logging
import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import NamedTuple

from django.conf import settings
from django.db import InterfaceError, OperationalError

from gameplay.system import metrics, outages
from gameplay.system.processes import ProcessLostError, in_tables_process
from gameplay.work import doing
from gameplay.work.by_celery import by_celery_or_here
from gameplay.work.doing import BusyError, Waiter

logger = logging.getLogger(__name__)

_Job = Callable[..., bool | None]


class _Asked(NamedTuple):
    job: _Job
    args: tuple[int | str, ...]


class _Queue:
    def __init__(self) -> None:
        self.waiters: dict[_Asked, Waiter] = {}
        """Of every job that is queued or under way."""
        self._queued = {Waiter.PAGE: deque[_Asked](), Waiter.NOBODY: deque[_Asked]()}
        self._at_work: set[Waiter] = set()
        self._lock = threading.RLock()

    def add(self, asked: _Asked, waiter: Waiter) -> bool:
        """Queue the job, or move it up. Return False if there is no room."""
        with self._lock:
            was = self.waiters.get(asked)
            if was in (waiter, Waiter.PAGE):
                return True
            if len(self._queued[waiter]) >= settings.LIMITS["jobs_waiting"]:
                return False
            self.waiters[asked] = waiter
            is_under_way = was is not None and asked not in self._queued[was]
            if not is_under_way:
                if was:
                    self._queued[was].remove(asked)
                self._queued[waiter].append(asked)
            self._start_next()
            return True

    def _start_next(self) -> None:
        for waiter, queued in self._queued.items():
            may_start = self._at_work.isdisjoint({waiter, Waiter.PAGE})
            if queued and may_start:
                self._at_work.add(waiter)
                job, args = asked = queued.popleft()
                here = job if waiter == Waiter.PAGE else partial(by_celery_or_here, job)
                doing.start(waiter, here, *args).add_done_callback(
                    partial(self._finish, asked, waiter)
                )

    def _finish(self, asked: _Asked, started_for: Waiter, result: Future[bool | None]) -> None:
        has_more = _has_more(asked, result)
        with self._lock:
            self._at_work.remove(started_for)
            if has_more:
                self._queued[self.waiters[asked]].append(asked)
            else:
                del self.waiters[asked]
            self._start_next()


def _has_more(asked: _Asked, result: Future[bool | None]) -> bool:
    error = ProcessLostError() if result.cancelled() else result.exception()
    if isinstance(error, OperationalError | InterfaceError):
        outages.DATABASE.begin(error)
    elif error and not isinstance(error, ProcessLostError):
        logger.error("Could not %s%s", asked.job.__name__, asked.args, exc_info=error)
    return not error and bool(result.result())


_queue = _Queue()
metrics.WORK_WAITING.set_function(lambda: len(_queue.waiters))


def for_a_page(job: _Job, *args: int | str) -> None:
    """Queue a job that someone is waiting for. Raises BusyError if the queue is full."""
    if not in_tables_process(_add, _Asked(job, args), Waiter.PAGE):
        raise BusyError


def when_free(job: _Job, *args: int | str) -> None:
    """Queue a job that starts only while no page waits. A full queue drops it."""
    in_tables_process(_add, _Asked(job, args), Waiter.NOBODY)


def to_the_end(job: _Job, *args: int | str) -> None:
    """Do all of a job here and now."""
    while job(*args):
        pass


def _add(asked: _Asked, waiter: Waiter) -> bool:
    return _queue.add(asked, waiter)

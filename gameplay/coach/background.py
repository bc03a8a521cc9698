"""One thread for the coach's slow work. Work that is lost or turned away is asked for again."""

import logging
import queue
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache

from django.db import connection

from gameplay.turns.governor import governor

logger = logging.getLogger(__name__)

Work = Callable[[int], None]

_PAUSE_A_SECOND = 4
_LONGEST_PAUSE = 5
_MOST_WAITING = 100

_waiting: queue.Queue[tuple[Work, int]] = queue.Queue(_MOST_WAITING)
_queued: set[tuple[Work, int]] = set()
_queueing = threading.Lock()


def later(work: Work, row: int) -> None:
    """Queue the work on the row with that id, unless it is queued already or the queue is full."""
    with _queueing:
        if (work, row) not in _queued and not _waiting.full():
            _queued.add((work, row))
            _waiting.put((work, row))
            _start_thread()


@contextmanager
def beside_tables() -> Iterator[None]:
    """Keep the block's CPU time from lowering Expert's budget, and then make way for busy tables.

    While they are busy, such work takes about a fifth of one core.
    """
    started = time.thread_time()
    yield
    seconds = time.thread_time() - started
    governor.note_spare_work(seconds)
    if not governor.is_idle:
        time.sleep(min(_PAUSE_A_SECOND * seconds, _LONGEST_PAUSE))


@cache
def _start_thread() -> None:
    threading.Thread(target=_keep_working, name="coach", daemon=True).start()


def _keep_working() -> None:
    while True:
        work, row = _waiting.get()
        try:
            work(row)
        except Exception:
            logger.exception("The coach could not %s %s", work.__name__, row)
        finally:
            _queued.discard((work, row))
            connection.close()

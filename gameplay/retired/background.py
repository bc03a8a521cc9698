from collections.abc import Callable, Iterator
from contextlib import contextmanager

from gameplay.coach.analysis import Analyst, Json
from gameplay.turns.round_record import RoundRecord
from gameplay.work import queue

Work = Callable[[int], None]


def later(work: Work, row: int) -> None:
    queue.when_free(work, row)


@contextmanager
def beside_tables() -> Iterator[None]:
    yield


def analyse_with_pauses(analyst: Analyst, record: RoundRecord) -> list[Json]:
    return list(analyst.moves(record))

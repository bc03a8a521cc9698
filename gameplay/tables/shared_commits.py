"""Committing from the event loop. Plain moves that arrive together share one transaction."""

import asyncio

from gameplay.tables import store
from gameplay.tables.moves import TableRun
from gameplay.tables.snapshot import Snapshot
from gameplay.tables.swaps import Swap, swap_all, swap_all_at_once
from gameplay.tables.threads import in_database

_Batch = list[tuple[Swap, "asyncio.Future[bool]"]]

_SECONDS_APART = 0.001
"""A move that comes sooner than this after another is likely to have company."""

_last_arrival = 0.0
_waiting: _Batch = []
_handed_over: set["asyncio.Task[None]"] = set()
"""The task that is storing a batch on the tables' thread, if there is one."""


async def commit(before: Snapshot, run: TableRun) -> TableRun | None:
    """Store the run and return it at its new version, once that is durable.

    Returns None if the table has moved on.
    """
    if store.is_plain(before, run):
        after = store.next_version(before, run)
        if await _is_stored_with_others(Swap(before, after)):
            store.remember(after.id, after)
            return TableRun(after, run.events)
    return await in_database(store.commit, before, run)  # This waits for a row that is locked.


async def _is_stored_with_others(swap: Swap) -> bool:
    global _last_arrival
    loop, is_first = asyncio.get_running_loop(), not _waiting and not _handed_over
    previous, _last_arrival = _last_arrival, loop.time()
    is_alone = is_first and _last_arrival - previous > _SECONDS_APART
    if is_alone and (results := swap_all_at_once([swap])):
        return results[0]
    if is_first:
        loop.call_soon(_commit_those_waiting)  # After the other moves that have come with this one.
    _waiting.append((swap, is_stored := loop.create_future()))
    return bool(await is_stored)


def _commit_those_waiting() -> None:
    batch = _waiting.copy()
    _waiting.clear()
    try:
        results = swap_all_at_once([swap for swap, _ in batch])
    except Exception as error:
        _fail(batch, error)
        return
    if results is None:
        _handed_over.add(asyncio.create_task(_hand_over(batch)))
    else:
        _settle(batch, results)


async def _hand_over(batch: _Batch) -> None:
    try:
        _settle(batch, await in_database(swap_all, [swap for swap, _ in batch]))
    except Exception as error:
        # Those that came meanwhile fail too, or each batch would sit out a timeout of its own.
        _fail([*batch, *_waiting], error)
        _waiting.clear()
    finally:
        _handed_over.clear()
    if _waiting:
        _commit_those_waiting()


def _settle(batch: _Batch, results: list[bool]) -> None:
    for (_, is_stored), result in zip(batch, results, strict=True):
        if not is_stored.cancelled():
            is_stored.set_result(result)


def _fail(batch: _Batch, error: Exception) -> None:
    for _, is_stored in batch:
        if not is_stored.cancelled():
            is_stored.set_exception(error)

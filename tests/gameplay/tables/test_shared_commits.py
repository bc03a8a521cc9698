import asyncio
import json
import threading

import pytest
from django.db import connection, transaction

from gameplay.models import Table
from gameplay.tables import shared_commits, store, swaps
from gameplay.tables.protocol import read_message
from gameplay.tables.referee import judge
from gameplay.tables.threads import in_database
from tests.support.tables import rigged_table

pytestmark = pytest.mark.django_db(transaction=True)


def bidding(table, bid=3):
    now = store.load(table.pk)
    request = read_message(json.dumps({"type": "bid", "bid": bid, "version": now.version}))
    return now, judge(now, table.south.pk, request)


def commit_together(moves):
    async def together():
        try:
            return await asyncio.gather(*(shared_commits.commit(*move) for move in moves))
        finally:
            await asyncio.gather(*(in_database(close_in_step) for _ in range(threads)))

    def close_in_step():
        """Or the tables' threads would keep the test database from being dropped."""
        in_step.wait(10)
        connection.close()

    threads = 1 if connection.vendor == "sqlite" else 4
    in_step, results = threading.Barrier(threads), []
    # A browser's tests leave an event loop running in this thread.
    runner = threading.Thread(target=lambda: results.extend(asyncio.run(together())))
    runner.start()
    runner.join()
    return results


def test_moves_that_come_together_share_a_commit_and_are_stored_as_any_other(monkeypatch):
    tables, sizes = [rigged_table(seats="SW", seed=seed) for seed in range(5)], []
    monkeypatch.setattr(shared_commits, "_SECONDS_APART", float("inf"))
    monkeypatch.setattr(
        shared_commits,
        "swap_all_at_once",
        lambda batch: sizes.append(len(batch)) or swaps.swap_all_at_once(batch),
    )
    runs = commit_together(list(map(bidding, tables)))
    assert sizes == [5]
    assert [run.table for run in runs] == [store.load(table.pk) for table in tables]


def test_of_two_moves_at_one_version_only_one_is_stored_and_no_other_table_suffers():
    first, twice, last = (rigged_table() for _ in range(3))
    moves = [bidding(first), bidding(twice, 2), bidding(twice, 4), bidding(last)]
    before, two, four, after = commit_together(moves)
    assert (bool(before), bool(two) != bool(four), bool(after)) == (True, True, True)
    assert store.load(twice.pk) == (two or four).table


def test_a_move_waits_for_a_lock_and_is_confirmed_only_once_it_is_stored():
    table, is_locked, has_let_go = rigged_table(), threading.Event(), threading.Event()

    def hold_the_row():
        with transaction.atomic():
            Table.objects.filter(pk=table.pk).update(hints=False)
            is_locked.set()
            threading.Event().wait(0.3)
            has_let_go.set()
        connection.close()

    move, holder = bidding(table), threading.Thread(target=hold_the_row)
    holder.start()
    is_locked.wait(10)
    (run,) = commit_together([move])
    assert has_let_go.is_set()
    holder.join()
    assert store.load(table.pk) == run.table

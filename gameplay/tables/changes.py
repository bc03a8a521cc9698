"""How every change to a table is made: decide on a snapshot, and commit if it is still current."""

from collections.abc import Callable
from contextlib import suppress

from bidding.versions import LiveCache
from gameplay.tables import shared_commits, store
from gameplay.tables.bot_seats import think
from gameplay.tables.moves import TableRun
from gameplay.tables.quick_bots import are_quick_bots_built, is_quick
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Snapshot
from gameplay.tables.threads import in_database, is_tables_thread

Decide = Callable[[Snapshot], TableRun | None]

live_curves = LiveCache()


def change(table_id: str, decide: Decide) -> TableRun | None:
    """Commit the run that `decide` makes of the table, deciding again if another commit wins.

    Returns the committed run, or None if `decide` sees nothing to change. Raises RefusedError if
    `decide` refuses, or if the table has closed.
    """
    if table := store.recall(table_id):
        with suppress(RefusedError):  # It may be refused only because the snapshot is old.
            if (run := decide(table)) and (done := _commit(table, run)):
                return done
    while True:
        table = open_snapshot(table_id)
        run = decide(table)
        if run is None:
            return None
        if done := _commit(table, run):
            return done


async def make_move(table_id: str, decide: Decide) -> TableRun | None:
    """Like `change`, for the event loop. `decide` must not use the database.

    The usual move is decided here, on the remembered snapshot, and waits only for its commit.
    """
    table = store.recall(table_id)
    if table and (live := live_curves.fresh(table.setup.rules.variant)):
        with suppress(RefusedError):
            if run := decide(table):
                if _has_quick_bots(run) and are_quick_bots_built(table.setup, live):
                    run = think(run, live, samples=0)
                if done := await shared_commits.commit(table, run):
                    return done
    return await in_database(change, table_id, decide)


def open_snapshot(table_id: str) -> Snapshot:
    table = store.load(table_id)
    if table is None or table.closed:
        raise RefusedError("no_seat", "this table has closed")
    return table


def _commit(table: Snapshot, run: TableRun) -> TableRun | None:
    if _has_quick_bots(run):
        live = live_curves.get(table.setup.rules.variant)
        # Bots that have yet to be built move from the thinking pool, as Expert does.
        if are_quick_bots_built(table.setup, live) or not is_tables_thread():
            run = think(run, live, samples=0)
    return store.commit(table, run)


def _has_quick_bots(run: TableRun) -> bool:
    """Whether a bot is to move, and may do so within the run's own commit."""
    table = run.table
    may_be_quick = table.bot_to_move and not table.format.has_fixed_bots
    return may_be_quick and all(map(is_quick, table.setup.levels))

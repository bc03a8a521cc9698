"""How every change to a table is made: decide on a snapshot, and commit if it is still current."""

from collections.abc import Callable
from contextlib import suppress

from bidding.versions import Live, LiveCache
from gameplay.tables import shared_commits, store
from gameplay.tables.bot_seats import own_dice, think
from gameplay.tables.moves import TableRun
from gameplay.tables.protocol import Move, PlayCard
from gameplay.tables.quick_bots import are_quick_bots_built, is_quick
from gameplay.tables.referee import judge
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Snapshot
from gameplay.tables.threads import in_database, is_tables_thread
from gameplay.tables.usual_move import card_with_answers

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


async def make_move(table_id: str, player_id: int, move: Move) -> TableRun | None:
    """Commit a person's move, as `change` would, from the event loop.

    It is decided here on the remembered snapshot if there is one, and waits only for its commit.
    """
    table = store.recall(table_id)
    if table and (live := live_curves.fresh(table.setup.rules.variant)):
        run = _with_quick_answers(table, player_id, move, live)
        if run and (done := await shared_commits.commit(table, run)):
            return done
    return await in_database(change, table_id, lambda table: judge(table, player_id, move))


def _with_quick_answers(table: Snapshot, player_id: int, move: Move, live: Live) -> TableRun | None:
    run = None
    if isinstance(move, PlayCard):
        run = card_with_answers(table, player_id, move, live, own_dice())
    try:
        run = run or judge(table, player_id, move)
    except RefusedError:  # It may be refused only because the snapshot is old.
        return None
    if run and _has_quick_bots(run) and are_quick_bots_built(table.setup, live):
        return think(run, live, samples=0)
    return run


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

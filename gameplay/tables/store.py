"""Tables in the database. A commit compares and swaps the version, in one short transaction."""

import threading
from dataclasses import dataclass, field, fields
from functools import lru_cache
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from gameplay.models import Table
from gameplay.system import processes, sql
from gameplay.tables.deadlines import next_deadline
from gameplay.tables.moves import TableRun
from gameplay.tables.shuffling import Shuffle
from gameplay.tables.snapshot import KeptFor, Person, Setup, Snapshot
from gameplay.tables.state import TableState
from gameplay.turns.round_record import RoundRecord
from spades.rules import Rules
from spades.seats import SEATS

_OF_A_SETUP = [one.name for one in fields(Setup) if one.name != "rules"]
_remembered: dict[str, Snapshot] = {}
_remembering = threading.Lock()


def create(setup: Setup, opener: int, quick_number: int = 0) -> Snapshot:
    """Store a new table with nobody seated yet, and return its snapshot."""
    draft = Snapshot("", setup, (None,) * len(SEATS), opener, next_shuffle=Shuffle.new())
    return snapshot(Table.objects.create(**_seating_columns(draft), quick_number=quick_number))


def load(table_id: str) -> Snapshot | None:
    row = sql.find(Table, {"id": table_id})
    return None if row is None else snapshot(row)


def version_of(table_id: str) -> int | None:
    return next(iter(Table.objects.filter(pk=table_id).values_list("version", flat=True)), None)


def recall(table_id: str) -> Snapshot | None:
    """The table as this process last saw it, or None if it is not remembered.

    It may be out of date, which is safe: a commit that is based on it then fails.
    """
    return _remembered.get(table_id)


def snapshot(row: Table) -> Snapshot:
    rules = Rules(**row.rules)
    shuffles = row.shuffles or {}
    return Snapshot(
        id=row.pk,
        setup=Setup(rules, **{name: getattr(row, name) for name in _OF_A_SETUP}),
        people=tuple(person and Person(**person) for person in row.seating["people"]),
        opener=row.seating["opener"],
        state=row.state and TableState.from_json(row.state, rules),
        closed=row.status == Table.Status.CLOSED,
        game_id=row.game_id,
        version=row.version,
        turn_version=row.turn_version,
        due_at=row.due_at,
        removed=tuple(row.seating.get("removed", ())),
        shuffle=Shuffle.from_json(shuffles.get("now")),
        next_shuffle=Shuffle.from_json(shuffles.get("next")),
        awaited=dict(row.seating.get("awaited", ())),
        kept_for={seat: KeptFor(**one) for seat, one in row.seating.get("kept_for", ())},
        line=tuple(Person(**one) for one in row.seating.get("line", ())),
        newest=tuple(row.seating.get("newest", ())),
        is_paused=row.seating.get("is_paused", False),
    )


def finished_rounds(table: Snapshot) -> list[RoundRecord]:
    """The rounds that were finished at the snapshot's version, even if more are stored by now."""
    count = table.state.rounds_finished if table.state else 0
    return list(_finished_rounds(_SoFar(table.id, table.game_id, count, table))) if count else []


@dataclass(frozen=True)
class _SoFar:
    table_id: str
    game_id: int | None
    count: int
    table: Snapshot = field(compare=False)


@lru_cache(maxsize=128)
def _finished_rounds(so_far: _SoFar) -> list[RoundRecord]:
    """They are kept, since everyone who connects needs them, and reading them slows the tables."""
    return so_far.table.format.finished_rounds(so_far.table, so_far.count)


def commit(before: Snapshot, run: TableRun) -> TableRun | None:
    """Store the run and return it at its new version, or None if the table has moved on."""
    after = next_version(before, run)
    if is_plain(before, run):
        stored = after if _compare_and_swap(before, after) else None
    else:
        stored = _commit_with_records(before, after, run.finished)
    remember(before.id, stored)
    return TableRun(stored, run.events, run.finished) if stored else None


def next_version(before: Snapshot, run: TableRun) -> Snapshot:
    """The table as it will be if the run is committed."""
    version = before.version + 1
    return run.table.with_same_people(
        turn=run.table.turn,
        version=version,
        turn_version=before.turn_version if run.table.is_same_turn(before) else version,
        due_at=next_deadline(before, run, timezone.now()),
    )


def is_plain(before: Snapshot, run: TableRun) -> bool:
    """Whether the run changes only the round in play, so that one update stores all of it."""
    is_mid_round = before.turn is not None and run.table.turn is not None and not run.finished
    return (
        is_mid_round
        and not before.format.records_every_move
        and _seating(run.table) == _seating(before)
    )


@transaction.atomic
def _commit_with_records(
    before: Snapshot, after: Snapshot, finished: RoundRecord | None
) -> Snapshot | None:
    columns = {} if _lasting(after) == _lasting(before) else _seating_columns(after)
    if not _compare_and_swap(before, after, **columns):
        return None
    if _ids(after) != _ids(before):
        Table(pk=after.id).players.set(_ids(after))
    return after.format.record(before, after, finished)


def _compare_and_swap(before: Snapshot, after: Snapshot, **columns: Any) -> bool:
    if after.due_at != before.due_at:
        columns["due_at"] = after.due_at
    columns.update(
        version=after.version,
        turn_version=after.turn_version,
        state=after.state and after.state.to_json(),
        moved_at=timezone.now(),
    )
    return sql.update(Table, {"id": before.id, "version": before.version}, columns)


def _seating_columns(table: Snapshot) -> dict[str, Any]:
    """The columns that an ordinary move leaves alone: the setup, seating, shuffles and game."""
    shuffles = {"now": table.shuffle, "next": table.next_shuffle}
    people = [person and _written(person) for person in table.people]
    return {
        **vars(table.setup),
        "rules": table.setup.rules.written(),
        "seating": {
            "opener": table.opener,
            "people": people,
            "removed": table.removed,
            "awaited": list(table.awaited.items()),
            "kept_for": [(seat, vars(one)) for seat, one in table.kept_for.items()],
            "line": list(map(_written, table.line)),
            "newest": table.newest,
            "is_paused": table.is_paused,
        },
        "shuffles": {name: one.to_json() for name, one in shuffles.items() if one},
        "status": table.status,
        "game_id": table.game_id,
    }


def _written(person: Person) -> dict[str, Any]:
    """A server of an earlier release, which may run during an upgrade, cannot read a face."""
    return {name: value for name, value in vars(person).items() if value or name != "face"}


def _seating(table: Snapshot) -> tuple[object, ...]:
    return table.setup, table.people, table.opener, table.removed, table.line, table.is_paused


def _lasting(table: Snapshot) -> tuple[object, ...]:
    """All that `_seating_columns` are made of."""
    shuffles = table.shuffle, table.next_shuffle
    expected = table.awaited, table.kept_for, table.newest
    return _seating(table), expected, shuffles, table.status, table.game_id


def _ids(table: Snapshot) -> set[int]:
    return {person.id for person in table.seated.values()}


def remember(table_id: str, table: Snapshot | None) -> None:
    """Keep a stored snapshot for `recall`, or with None forget the table."""
    with _remembering:
        _remembered.pop(table_id, None)
        if table and table.state and not processes.tables_process:
            _remembered[table_id] = table
        if len(_remembered) > settings.LIMITS["sockets"]:
            del _remembered[next(iter(_remembered))]

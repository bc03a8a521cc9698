import json
import sqlite3

import pytest
from django.conf import settings
from django.core.management import CommandError
from django.db import connection
from django.test.utils import CaptureQueriesContext

from gameplay.flags.flagging import flag, round_of_game
from gameplay.management.database import prepare_database
from gameplay.models import FlaggedMove, StoredRound
from gameplay.puzzles import solving
from tests.support.daily import attempt, day_of
from tests.support.folders import with_compiled_code
from tests.support.processes import Server, fetch, free_port, manage, wait_until
from tests.support.sites import simulate
from tests.support.tables import ONE_ROUND, Socket, finish_in_process, rigged_table, session_of


@pytest.fixture
def new_site(tmp_path, transactional_db):
    """The variables of a second site, with an empty database."""
    if not settings.POSTGRES:
        yield {"SPADES_DATA_DIR": with_compiled_code(tmp_path)}
        return
    with connection.cursor() as cursor:
        cursor.execute("CREATE DATABASE restored")
        yield {"DATABASE_URL": settings.POSTGRES.url.removesuffix("postgres") + "restored"}
        cursor.execute("DROP DATABASE restored WITH (FORCE)")


def download(server, session):
    cookie = {"Cookie": f"spades_session={session}"}
    return json.loads(fetch(f"{server.url}/account/download/", cookie))


def test_a_backup_of_a_running_site_restores_its_rounds_and_its_games(server, new_site, tmp_path):
    finish_in_process(rigged_table(rules=ONE_ROUND))
    table, file = rigged_table(), tmp_path / "backups" / "site"
    session = session_of(table.south)
    daily = attempt(day_of(), table.south, moves=2).daily
    solving.answer(solving.next_puzzle(table.south), table.south, "")
    flag(table.south, round_of_game(StoredRound.objects.get().game, 1), "N")
    wait_until(FlaggedMove.objects.exclude(kind="").exists, 120)
    with Socket(server, table.pk, session) as socket:
        socket.move()
        own_data = download(server, session)
        assert manage("backup", file).returncode == 0

    assert b"Restored 2 players" in manage("restore", file, **new_site).stdout
    assert b"--replace overwrites it" in manage("restore", file, **new_site).stderr
    cut = tmp_path / "cut"
    cut.write_bytes(file.read_bytes()[:20_000])
    assert b"CommandError" in manage("restore", cut, "--replace", **new_site).stderr
    assert manage("export_rounds", **new_site).stdout == manage("export_rounds").stdout != b""
    assert manage("restore", file, "--replace", **new_site).returncode == 0

    key = {"SPADES_SECRET_KEY": str(settings.SECRET_KEY)}
    with Server(**new_site, **key) as restored, Socket(restored, table.pk, session) as again:
        refused = manage("restore", file, "--replace", **new_site)
        assert b"the site is running on this database; stop" in refused.stderr
        assert again.view == socket.view
        assert download(restored, session) == own_data
        assert all(own_data[part] for part in ("daily_deals", "puzzles", "flags"))
        with Socket(restored, daily.day, session, kind="daily") as resumed:
            assert len(resumed.view["hand"]) == 12
        again.play_to_the_end()
    assert manage("restore", file, "--replace", **new_site).returncode == 0


def test_a_backup_of_the_first_release_restores_over_a_newer_database(new_site, tmp_path):
    for command in (
        ("export_rounds",),
        ("migrate", "gameplay", "0002"),
        ("backup", tmp_path / "old"),
        ("migrate",),
        ("restore", tmp_path / "old"),
        ("migrate", "--check"),
    ):
        ended = manage(*command, **new_site)
        assert ended.returncode == 0, ended.stderr


@pytest.mark.sqlite
@pytest.mark.django_db
def test_a_round_is_stored_without_what_sqlite_gained_in_3_35(monkeypatch):
    monkeypatch.setattr(connection.features, "can_return_columns_from_insert", False)
    with CaptureQueriesContext(connection) as queries:
        finish_in_process(rigged_table(rules=ONE_ROUND))
        simulate(2)
    assert StoredRound.objects.values("game").distinct().count() == 3
    assert [query["sql"] for query in queries if "RETURNING" in query["sql"]] == []


def test_an_sqlite_that_is_too_old_is_refused_with_the_reason(monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 30, 1))
    with pytest.raises(CommandError, match=r"needs 3\.31 or newer"):
        prepare_database()


def test_behind_a_proxy_the_deployment_check_is_clean():
    checked = manage("check", "--deploy", "--fail-level=WARNING", SPADES_PROXIES=1)
    assert b"no issues" in checked.stdout, checked.stderr


def test_metrics_count_moves_for_a_local_monitor_only(server):
    def moves():
        lines = dict(line.rsplit(" ", 1) for line in fetch(f"{server.url}/metrics").splitlines())
        return json.loads(lines["spades_move_seconds_count"])

    before, table = moves(), rigged_table()
    with Socket(server, table.pk, table.south) as socket:
        socket.move()
        socket.ask("ping")
    assert moves() == before + 1
    with pytest.raises(OSError, match="403"):
        fetch(f"{server.url}/metrics", {"X-Forwarded-For": "192.0.2.1"})


@pytest.mark.parametrize(
    ("variable", "value"),
    [
        ("DATABASE_URL", "mysql://127.0.0.1/spades"),
        ("DATABASE_URL", "postgres://spades@127.0.0.1:{port}/spades"),
        ("REDIS_URL", "127.0.0.1"),
        ("SPADES_LIMITS", "tables=3"),
        ("SPADES_PROXIES", "yes"),
    ],
)
def test_a_bad_variable_is_named_in_one_line(variable, value):
    ended = manage("export_rounds", **{variable: value.format(port=free_port())})
    (line,) = ended.stderr.decode().splitlines()
    assert variable in line

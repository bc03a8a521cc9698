"""Redis and the database, when they are down, silent or unable to write."""

import json
import signal
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from functools import partial

import pytest
import redis as redis_py
from django.conf import settings
from django.db import connection

from gameplay.models import Player
from tests.support.processes import Server, wait_until
from tests.support.services import Cable, Redis
from tests.support.tables import ONE_ROUND, Socket, everyone, open_socket, rigged_table
from tests.support.visitors import Visitor

pytestmark = pytest.mark.django_db(transaction=True)


def readiness(server):
    answer = Visitor(server).get("/readyz")
    parts = json.loads(answer.text)
    assert answer.status == (200 if all(parts.values()) else 503)
    return parts


@contextmanager
def silent(redis):
    redis.process.send_signal(signal.SIGSTOP)
    yield
    redis.process.send_signal(signal.SIGCONT)


@contextmanager
def down(redis):
    redis.kill()
    yield
    redis.start()


@pytest.mark.parametrize("fault", [silent, down])
def test_without_redis_games_go_on_pages_say_so_and_the_log_says_it_once(fault):
    under_way, shared = rigged_table(rules=ONE_ROUND, level="expert"), rigged_table(seats="SN")
    limits = {"SPADES_LIMITS": "messages_per_second=1000, wrong_passwords_per_account=2"}
    with Redis() as redis, Server(REDIS_URL=redis.url, **limits) as server:
        visitor = Visitor(server)
        with Socket(server, under_way.pk, under_way.south) as socket, fault(redis):
            socket.play_to_the_end()
            assert readiness(server) == {"database": True, "redis": False}

            with Socket(server, visitor.play(), visitor.session) as new_game:
                new_game.wait_for_turn()
                new_game.move()
                assert "notice" not in new_game.ask("ping")
            with everyone(server, shared) as seats:
                assert "may arrive late" in seats["N"].receive()["notice"]
                seats["S"].make_move()
                assert seats["N"].receive()["type"] == "update"
                assert "may arrive late" in seats["N"].ask("ping")["notice"]

            assert "Games alone with bots are not affected" in visitor.get("/lobby/").text
            # The count starts again if its quarter of an hour ends among these guesses.
            guess = partial(visitor.post, "/account/sign-in/", username="a", password="b")
            statuses = [guess().status for _ in range(5)]
            assert (statuses[:2], 429 in statuses) == ([200, 200], True)
        wait_until(lambda: readiness(server)["redis"])
        assert "not affected" not in visitor.get("/lobby/").text
        complaints = [line for line in server.log.splitlines() if "redis" in line.lower()]
        assert [line.split(": ")[1] for line in complaints] == [
            "Redis is unavailable",
            "Redis is back",
        ]
        assert "Traceback" not in server.log


def test_a_full_redis_is_not_said_to_be_back_until_it_takes_writes():
    with Redis() as redis, Server("--no-nightly", REDIS_URL=redis.url) as server:
        operator = redis_py.Redis.from_url(redis.url)
        operator.config_set("maxmemory", 1)
        server.wait_for("Redis is unavailable")
        pings = operator.info("commandstats")["cmdstat_ping"]["calls"]
        wait_until(lambda: operator.info("commandstats")["cmdstat_ping"]["calls"] > pings + 2)
        assert ("is back" in server.log, readiness(server)["redis"]) == (False, False)
        operator.config_set("maxmemory", 0)
        server.wait_for("Redis is back")
        assert readiness(server)["redis"]


@pytest.mark.postgres
def test_a_player_on_another_server_learns_of_a_missed_move_when_redis_is_back():
    table = rigged_table(seats="SN")
    with (
        Redis() as redis,
        Server(REDIS_URL=redis.url) as one,
        Server(REDIS_URL=redis.url) as two,
        Socket(one, table.pk, table.south) as south,
        Socket(two, table.pk, table.guests["N"]) as north,
    ):
        with down(redis):
            south.make_move()
        while "notice" in (pong := north.next("pong")):
            pass
        assert pong["version"] == south.version > north.version


@pytest.fixture
def cable():
    with Cable(settings.POSTGRES.url.removesuffix("postgres") + "spades") as to_postgres:
        yield to_postgres


@pytest.mark.postgres
def test_a_silent_postgres_is_timed_out_and_the_game_goes_on_when_it_answers(cable):
    table = rigged_table(rules=ONE_ROUND)
    with Server("--no-nightly", DATABASE_URL=cable.url) as server, ThreadPoolExecutor(40) as crowd:
        visitor = Visitor(server)
        visitor.play()
        with Socket(server, table.pk, table.south) as socket:
            cable.cut()
            pages = crowd.map(visitor.get, ["/"] * 30)
            assert readiness(server) == {"database": False}
            assert socket.ask("bid", bid=3)["code"] == "server"
        with open_socket(server, "/ws/lobby/", table.south) as lobby:
            assert "cannot reach its database" in json.loads(lobby.recv(30))["message"]
        assert {(page.status, "cannot use its database" in page.text) for page in pages} == {
            (503, True)
        }
        assert Visitor(server).get("/healthz").status == 200

        cable.mend()
        server.wait_for("The database is back")
        wait_until(lambda: readiness(server)["database"])
        with Socket(server, table.pk, table.south) as socket:
            socket.play_to_the_end()
        assert "Traceback" not in server.log
        assert server.log.count("unavailable") <= 2


@contextmanager
def writes_failing():
    """PostgreSQL is made read-only, as a standby is. SQLite is locked by another program."""
    if not settings.POSTGRES:
        with closing(sqlite3.connect(connection.settings_dict["NAME"])) as other:
            other.execute("BEGIN IMMEDIATE")
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SET default_transaction_read_only = off")
        cursor.execute("ALTER SYSTEM SET default_transaction_read_only = on")
        cursor.execute("SELECT pg_reload_conf()")
        try:
            yield
        finally:
            cursor.execute("ALTER SYSTEM RESET default_transaction_read_only")
            cursor.execute("SELECT pg_reload_conf()")


def test_a_server_is_not_ready_while_it_can_read_but_not_write(server):
    assert readiness(server)["database"]
    with writes_failing():
        assert not Player.objects.exists()
        wait_until(lambda: not readiness(server)["database"])
    wait_until(lambda: readiness(server)["database"])

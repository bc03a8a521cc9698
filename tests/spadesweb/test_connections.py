"""A server gives back every connection that it takes from PostgreSQL or Redis."""

import re
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from urllib.parse import urlsplit

import psycopg
import pytest
import redis
from django.conf import settings
from django.urls import get_resolver

from gameplay.models import Player
from tests.support.accounts import PASSWORD
from tests.support.processes import Server, wait_until
from tests.support.services import Redis
from tests.support.tables import ONE_ROUND, Socket
from tests.support.visitors import Visitor
from tests.support.watched_pool import PROGRAM

pytestmark = pytest.mark.django_db(transaction=True)

_MADE_UP = {"day": "2020-01-01", "int": "7"}


def every_path(patterns=None, start="/"):
    """An address for each route, with a made-up value for each of its parameters."""
    for route in patterns or get_resolver().url_patterns:
        path = re.sub(r"\(\?P<\w+>[^)]*\)", "7", str(route.pattern).strip("^$"))
        path = re.sub(r"<(?:(\w+):)?\w+>", lambda part: _MADE_UP.get(part[1], "7"), path)
        if hasattr(route, "url_patterns"):
            yield from every_path(route.url_patterns, start + path)
        else:
            yield start + path


def lent_to_pages(server):
    """How many connections are out of the pool, besides those that the tables' threads keep."""
    return int(Visitor(server).get("/lent/").text) - 1  # That page takes one itself.


def hang_up(server, visitor, path):
    with socket.create_connection(("127.0.0.1", urlsplit(server.url).port)) as line:
        cookie = f"Cookie: spades_session={visitor.session}"
        line.sendall(f"GET {path} HTTP/1.1\r\nHost: localhost\r\n{cookie}\r\n\r\n".encode())
        time.sleep(0.005)


def crawl(server, visitor):
    """Ask for every route in each way that can go wrong, and return the statuses."""
    statuses = set()
    for path in [*every_path(), "/apple-touch-icon.png", "/broken/", "/forbidden/", "/suspect/"]:
        if not re.search("sign-out|logout|delete|retrain", path):
            statuses.add(visitor.post(path).status)
        statuses.add(visitor.get(path).status)
        statuses.add(visitor.get(path, b"no=token").status)
        statuses.add(visitor.get(f"{path}?{'a=1&' * 1001}").status)
        hang_up(server, visitor, path)
    return statuses


@pytest.mark.postgres
def test_after_every_kind_of_error_on_every_route_the_pool_is_as_full_as_it_began():
    Player.objects.create_superuser("Robin", password=PASSWORD)
    with Server("--no-nightly", program=PROGRAM) as server, ThreadPoolExecutor(8) as crowd:
        wait_until(lambda: lent_to_pages(server) == 0)
        admin, *guests = visitors = [Visitor(server) for _ in range(8)]
        admin.post("/account/sign-in/", username="Robin", password=PASSWORD)
        for guest in guests:
            table_id = guest.play(level="strong", goal=ONE_ROUND.goal, floor=ONE_ROUND.floor)
            with Socket(server, table_id, guest.session) as table:
                table.play_to_the_end()

        statuses = set().union(*crowd.map(crawl, [server] * 2, [admin, guests[0]]))
        assert statuses == {200, 400, 403, 404, 405, 409, 500}
        for path in ("/apple-touch-icon.png", "/table/none/"):
            answers = crowd.map(Visitor.get, visitors * 10, [path] * 80)
            assert {answer.status for answer in answers} == {404}
        wait_until(lambda: lent_to_pages(server) == 0)
        assert "unavailable" not in server.log


@contextmanager
def another_connection():
    with psycopg.connect(settings.POSTGRES.url.removesuffix("postgres") + "spades") as other:
        yield other


@pytest.mark.postgres
def test_queries_that_time_out_on_a_lock_leave_no_backend_and_the_log_waits_for_the_end():
    with (
        Server("--no-nightly", SPADES_LIMITS="database_seconds=1") as server,
        another_connection() as locker,
        ThreadPoolExecutor(5) as crowd,
    ):
        visitor = Visitor(server)
        visitor.play()
        locker.execute("LOCK gameplay_player")
        for _ in range(4):
            assert {page.status for page in crowd.map(visitor.get, ["/profile/"] * 5)} == {503}
        waiting = "SELECT count(*) FROM pg_locks WHERE NOT granted"
        wait_until(lambda: locker.execute(waiting).fetchone()[0] <= 1, seconds=5)
        assert "is back" not in server.log
        locker.rollback()
        server.wait_for("The database is back")


def test_requests_that_count_toward_a_limit_share_their_connections_to_redis():
    with Redis() as service, Server("--no-nightly", REDIS_URL=service.url) as server:
        visitor, watcher = Visitor(server), redis.Redis.from_url(service.url)
        visitor.play()
        before = watcher.info()["total_connections_received"]
        for _ in range(8):
            visitor.play()
        assert watcher.info()["total_connections_received"] == before

"""SIGTERM and Ctrl-C. The waits here bound a hang; they measure no speed."""

import signal
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress

import pytest
from django.db import connection, transaction

from gameplay.models import Player, Table
from tests.support.processes import MANAGE, Process, Server, wait_until
from tests.support.tables import Socket, rigged_table, waiting_table
from tests.support.visitors import Visitor

pytestmark = pytest.mark.django_db(transaction=True)

each_signal = pytest.mark.parametrize("sent", [signal.SIGTERM, signal.SIGINT], ids=["TERM", "INT"])
PROMISED_SECONDS = 10


@contextmanager
def players_and_tables_locked():
    with transaction.atomic(), connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("LOCK gameplay_player, gameplay_table IN EXCLUSIVE MODE")
        yield


def start_playing(server, pool):
    """Press Play, and return once the server has taken the request in."""
    visitor = Visitor(server)
    visitor.get("/")
    pressed = pool.submit(visitor.post, "/play/")
    for _ in range(20):
        Visitor(server).get("/healthz")
    assert not pressed.done()
    return pressed


def refuses_connections(server):
    try:
        socket.create_connection(("127.0.0.1", int(server.url.rpartition(":")[2]))).close()
    except ConnectionError:
        return True
    return False


@each_signal
@pytest.mark.postgres
def test_it_stops_though_a_page_and_a_move_are_stuck(sent):
    table = rigged_table()
    with (
        ThreadPoolExecutor() as pool,
        Server() as server,
        Socket(server, table.pk, table.south) as player,
        players_and_tables_locked(),
    ):
        player.send("bid", bid=3)
        start_playing(server, pool)
        server.process.send_signal(sent)
        assert server.process.wait(PROMISED_SECONDS) == 0


def test_a_page_under_way_is_finished_and_nobody_is_marked_away():
    table = waiting_table()
    with ThreadPoolExecutor() as pool, Server() as server, Socket(server, table.pk, table.south):
        with players_and_tables_locked():
            pressed = start_playing(server, pool)
            server.process.terminate()
            wait_until(lambda: refuses_connections(server))
        assert server.process.wait(PROMISED_SECONDS) == 0
        # Its answer sends the visitor on to the table, which another server would show.
        assert isinstance(pressed.exception().reason, ConnectionRefusedError)
        assert (Player.objects.count(), Table.objects.count()) == (2, 2)
        assert Table.objects.get(pk=table.pk).version == table.version
        assert "Traceback" not in server.log


def test_it_stops_in_a_stream_of_requests():
    answered = threading.Semaphore(0)

    def browse(server):
        with suppress(Exception):  # However the last request is cut off.
            while Visitor(server).get("/lobby/"):
                answered.release()

    with ThreadPoolExecutor(8) as pool, Server() as server:
        pool.map(browse, [server] * 8)
        assert all(answered.acquire(timeout=30) for _ in range(40))
        server.process.terminate()
        assert server.process.wait(PROMISED_SECONDS) == 0


@each_signal
@pytest.mark.long
def test_it_stops_while_it_compiles(sent, tmp_path):
    command = [*MANAGE, "serve", "--port", 0]
    with Process(command, SPADES_DATA_DIR=tmp_path, DATABASE_URL="") as starting:
        starting.wait_for("Compiling")
        starting.process.send_signal(sent)
        assert starting.process.wait(PROMISED_SECONDS) == -sent

import re
import socket
from contextlib import suppress

from django.utils import timezone
from websockets.exceptions import ConnectionClosed

from gameplay.models import Table
from tests.support.processes import Server, fetch, wait_until
from tests.support.tables import Socket, pass_deadline, rigged_table


def test_a_server_that_nobody_visits_still_closes_dead_tables(transactional_db):
    with Server("--no-nightly"):
        rigged_table()
        Table.objects.update(due_at=timezone.now())
        wait_until(Table.objects.filter(status="closed").exists)


def test_a_client_that_never_reads_is_dropped_and_its_table_plays_on(server):
    table = rigged_table(seats="SN")
    narrow = socket.socket()
    narrow.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)
    narrow.connect(("127.0.0.1", int(server.url.rpartition(":")[2])))
    since = len(server.log)
    with Socket(server, table.pk, table.guests["N"], sock=narrow, max_queue=1) as deaf:
        with suppress(ConnectionClosed):
            for _ in range(9000):
                deaf.send("sync")
        server.wait_for("Dropped a client that does not read", since)
    with Socket(server, table.pk, table.south) as south:
        south.make_move()
        pass_deadline(table)
        south.play_to_the_end()


def test_every_counter_has_its_series_before_the_first_event(transactional_db):
    with Server("--no-nightly") as server:
        lines = fetch(f"{server.url}/metrics").splitlines()
    counters = [line.split()[2] for line in lines if re.match("# TYPE spades_.* counter", line)]
    assert len(counters) == 5
    assert all(any(line.startswith(f"{name}{{") for line in lines) for name in counters)
    for part in ("database", "redis", "mail", "bots"):
        assert f'spades_failures_total{{part="{part}"}} 0.0' in lines

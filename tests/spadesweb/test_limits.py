import asyncio
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from urllib.error import HTTPError

import pytest
from websockets.exceptions import ConnectionClosed

from spadesweb.proxies import ClientBehindProxies
from tests.support.processes import Server, fetch, wait_until
from tests.support.tables import Socket, open_socket, rigged_table

LIMITS = "messages_per_second=2, sockets=5, sockets_per_address=3, sockets_per_player=2"


@pytest.fixture(scope="module")
def _strict(django_db_setup):
    options = {"SPADES_LIMITS": LIMITS, "SPADES_PROXIES": 1, "SPADES_METRICS_TOKEN": "secret"}
    with Server("--no-nightly", **options) as server:
        yield server


@pytest.fixture
def strict(_strict, transactional_db):
    """A server with low limits, behind a proxy."""
    token = {"Authorization": "Bearer secret"}
    wait_until(lambda: "spades_sockets 0.0" in fetch(f"{_strict.url}/metrics", token))
    return _strict


def test_a_flood_is_told_why_and_closed(strict):
    table = rigged_table()
    with Socket(strict, table.pk, table.south) as flooder:
        with suppress(ConnectionClosed):
            for _ in range(40):
                flooder.send("ping")
        assert "too fast" in flooder.next("error")["message"]
        assert 20 <= len(flooder.received) - 2 < 30
        with pytest.raises(ConnectionClosed, match="4429"):
            flooder.receive()


def test_sockets_are_limited_by_the_address_that_the_proxy_saw_and_in_all(strict):
    with ExitStack() as stack:

        def answer(forwarded):
            lobby = open_socket(strict, "/ws/lobby/", headers={"X-Forwarded-For": forwarded})
            return stack.enter_context(lobby).recv(timeout=10)

        # The first address is the client's own claim; and one home has a whole IPv6 network.
        answers = [answer(f"192.0.2.{n}, 2001:db8::{n}") for n in range(4)]
        assert ["your network" in text for text in answers] == [False, False, False, True]
        assert "tables" in answer("198.51.100.1")
        assert "server is full" in [answer("198.51.100.2") for _ in range(2)][-1]


def test_one_player_cannot_hold_every_socket(strict):
    player, tables = rigged_table().south, [rigged_table(seats="SN") for _ in range(3)]
    with ExitStack() as stack:
        sockets = [stack.enter_context(Socket(strict, table.pk, player)) for table in tables]
    assert [one.first.get("code") for one in sockets] == [None, None, "limit"]


def test_metrics_need_the_token_and_probes_need_neither_https_nor_a_known_host(strict):
    with pytest.raises(HTTPError, match="403"):
        fetch(f"{strict.url}/metrics")
    assert fetch(f"{strict.url}/readyz", {"Host": "10.1.2.3"}) == '{"database": true}'
    assert fetch(f"{strict.url}/healthz") == '{"alive": true}'


def test_ipv4_visitors_to_a_server_on_ipv6_keep_their_own_addresses():
    async def address_seen(scope, _receive, _send):
        return scope["client"][0]

    visit = ClientBehindProxies(address_seen)({"client": ["::ffff:192.0.2.7", 5000]}, None, None)
    with ThreadPoolExecutor() as apart:  # Playwright may have an event loop running in this thread.
        assert apart.submit(asyncio.run, visit).result() == "192.0.2.7"

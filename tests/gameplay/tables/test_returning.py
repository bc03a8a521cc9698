import time
from contextlib import suppress
from socket import create_connection

import pytest
from websockets.client import ClientProtocol
from websockets.exceptions import ConnectionClosed
from websockets.uri import parse_uri

from gameplay.tables import store
from gameplay.tables.moves import TableRun
from gameplay.turns.round_record import BidNote
from tests.support.tables import Socket, rigged_table


def test_a_second_tab_takes_over_the_seat_from_one_that_lingers(server):
    table = rigged_table()
    with Socket(server, table.pk, table.south) as first:
        for _ in range(4):
            first.move()
        with Socket(server, table.pk, table.south) as second:
            assert second.view == first.view
            assert first.receive()["code"] == "replaced"
            with pytest.raises(ConnectionClosed, match="4409"):
                first.receive()
            second.move()


@pytest.mark.long
def test_a_client_that_is_slow_to_answer_a_close_is_given_time_and_then_cut_off(server):
    address = parse_uri(server.url.replace("http", "ws") + "/ws/table/none/")
    client, started = ClientProtocol(address), time.monotonic()
    client.send_request(client.connect())
    with create_connection((address.host, address.port), timeout=30) as silent:
        silent.sendall(b"".join(client.data_to_send()))
        with suppress(ConnectionResetError):
            while data := silent.recv(4096):
                client.receive_data(data)
    assert client.close_rcvd.code == 4403
    assert time.monotonic() - started > 3


def test_bots_that_a_crash_stopped_move_when_someone_returns(server):
    table = rigged_table()
    snapshot = store.load(table.pk)
    store.commit(snapshot, TableRun(snapshot).bid(3, BidNote()))
    with Socket(server, table.pk, table.south) as socket:
        socket.wait_for_turn()
        assert socket.view["phase"] == "playing"


def test_no_card_is_sent_before_the_blind_nil_choice_however_often_one_returns(server):
    table = rigged_table(scores=(0, 100))
    for _ in range(2):
        with Socket(server, table.pk, table.south) as socket:
            assert (socket.view["hand"], socket.view["legal_bids"]) == (None, [])
            assert "look at your cards first" in socket.ask("bid", bid=3)["message"]
    with Socket(server, table.pk, table.south) as socket:
        view = socket.ask("bid", bid="blind")["view"]
    assert (view["seats"]["S"]["bid"], len(view["hand"])) == ("blind", 13)


def test_after_looking_no_return_brings_blind_nil_back(server):
    table = rigged_table(scores=(0, 100))
    with Socket(server, table.pk, table.south) as socket:
        assert len(socket.ask("look")["view"]["hand"]) == 13
    with Socket(server, table.pk, table.south) as socket:
        assert socket.ask("bid", bid="blind")["code"] == "illegal"


def test_blind_nil_is_not_offered_to_a_side_less_than_100_behind(server):
    table = rigged_table(scores=(0, 99))
    with Socket(server, table.pk, table.south) as socket:
        assert len(socket.view["hand"]) == 13

from contextlib import suppress

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus

from gameplay.models import Player, Table
from gameplay.tables import store
from gameplay.tables.moves import TableRun
from gameplay.turns.round_record import BidNote
from tests.support.tables import Socket, rigged_table

MALFORMED = [
    "",
    "{",
    "[]",
    "null",
    "[" * 2000,
    b"\xff\x00",
    '{"type": "cheat"}',
    '{"type": "sit", "seat": "X"}',
    '{"type": "say", "phrase": "I hold the ace"}',
    '{"type": "bid", "bid": 3}',
    '{"type": "bid", "version": "0", "bid": 3}',
    '{"type": "bid", "version": 0}',
    '{"type": "play", "version": 0, "card": 7}',
    '{"type": "play", "version": 0, "card": "ZZ"}',
    '{"type": "play", "version": 0, "card": "\\ud800"}',
    *(
        f'{{"type": "bid", "version": 0, "bid": {bid}}}'
        for bid in ['""', "NaN", "true", '"3"', "3.5", "-1", "14", "null", "1e999"]
    ),
]


@pytest.fixture
def table(server):
    return rigged_table()


@pytest.fixture
def socket(server, table):
    with Socket(server, table.pk, table.south) as opened:
        yield opened


def stored(table):
    return Table.objects.values_list("version", "state").get(pk=table.pk)


def test_a_malformed_message_is_explained_and_changes_nothing(table, socket):
    before = stored(table)
    for text in MALFORMED:
        socket.socket.send(text)
        answer = socket.receive()
        assert (answer["code"], bool(answer["message"])) == ("malformed", True), text
    assert stored(table) == before
    assert socket.ask("bid", bid=3)["type"] == "update"


def test_an_illegal_move_is_explained_and_changes_nothing(table, socket):
    assert "before all four have bid" in socket.ask("play", card=socket.view["hand"][0])["message"]
    assert "100 behind" in socket.ask("bid", bid="blind")["message"]
    assert "already face up" in socket.ask("look")["message"]
    socket.move()
    before = stored(table)
    assert "bidding is over" in socket.ask("bid", bid=3)["message"]
    assert "not broken" in socket.ask("play", card=socket.view["hand"][0])["message"]
    assert stored(table) == before


def test_a_double_click_plays_once(table, socket):
    socket.move()
    for card in socket.view["legal_cards"][:2]:
        socket.send("play", card=card)
    while socket.receive()["type"] != "view":
        pass
    assert [message["code"] for message in socket.received if "code" in message] == ["stale"]
    assert len(socket.view["hand"]) == 12


def test_a_move_queued_offline_does_not_land_on_a_later_trick(table, socket):
    socket.move()
    old = socket.version
    socket.move()
    before = stored(table)
    assert socket.ask("play", card=socket.view["legal_cards"][0], version=old)["code"] == "stale"
    assert socket.receive()["type"] == "view"
    assert stored(table) == before


def test_a_move_out_of_turn_is_refused(server):
    table = rigged_table(seats="SN")
    with Socket(server, table.pk, table.guests["N"]) as north:
        answer = north.ask("bid", bid=3)
    assert (answer["code"], answer["message"]) == ("out_of_turn", "it is South's turn")


def test_of_two_racing_moves_one_is_stored(table):
    snapshot = store.load(table.pk)
    runs = [TableRun(snapshot).bid(bid, BidNote()) for bid in (3, 4)]
    assert [bool(store.commit(snapshot, run)) for run in runs] == [True, False]
    assert store.load(table.pk).state.round.bids == (3,)


def test_the_longest_message_that_is_allowed_is_answered(socket):
    socket.socket.send('{"type": "ping"}'.ljust(4096))
    assert socket.receive()["type"] == "pong"


@pytest.mark.parametrize(
    "message",
    ["x" * 4097, "♠" * 2000, bytes(100_000), ["x" * 3000] * 3],
    ids=["a byte over", "over in bytes only", "binary", "in pieces"],
)
def test_an_oversized_message_is_told_the_limit_and_closes_that_socket_only(
    server, table, socket, message
):
    other = rigged_table()
    with Socket(server, other.pk, other.south) as noisy:
        with suppress(ConnectionClosed):
            noisy.socket.send(message)
        refusal = noisy.receive()
        assert (refusal["code"], "4,096 bytes" in refusal["message"]) == ("limit", True)
        with pytest.raises(ConnectionClosed, match="4429"):
            noisy.receive()
    assert socket.ask("ping") == {"type": "pong", "version": table.version}


def test_a_huge_message_is_refused_before_it_is_sent(socket):
    header = b"\x81\xff" + (2**40).to_bytes(8) + b"mask"
    socket.socket.socket.sendall(header)
    assert socket.receive()["code"] == "limit"


@pytest.mark.parametrize("who", ["nobody", "stranger", "wrong table", "long id"])
def test_without_a_seat_there_are_no_cards(server, table, who):
    player = {"nobody": None, "stranger": Player.new_guest()}.get(who, table.south)
    table_id = {"wrong table": "none", "long id": "x" * 200}.get(who, table.pk)
    with Socket(server, table_id, player) as socket:
        assert socket.first["code"] == "no_seat"
        with pytest.raises(ConnectionClosed, match="4403"):
            socket.receive()


@pytest.mark.parametrize("origin", ["http://example.com", "http://127.0.0.1:1"])
def test_another_sites_page_cannot_use_a_players_cookie(server, table, origin):
    with pytest.raises(InvalidStatus, match="403"), Socket(server, table.pk, table.south, origin):
        pass

"""Two Daphnes on one PostgreSQL and one Redis, each of which is killed in turn."""

import sys
from concurrent.futures import ThreadPoolExecutor
from urllib.error import HTTPError

import pytest
from django.conf import settings
from django.db import connection

from gameplay.models import StoredRound, Table
from gameplay.rounds.store import read_rounds
from spades.cards import holds
from spades.notation import SEAT_LETTERS, read_card
from spades.rules import Rules
from tests.support.clients import PATIENCE, Stubborn
from tests.support.processes import Server, fetch, wait_until
from tests.support.tables import Socket, rigged_table

pytestmark = [pytest.mark.postgres, pytest.mark.django_db(transaction=True)]

SEVERAL_ROUNDS = Rules(goal=250, floor=-200)


@pytest.fixture(scope="module")
def redis(sites_redis):
    return sites_redis


@pytest.fixture(scope="module")
def servers(django_db_setup, redis):
    with Server(REDIS_URL=redis.url) as one, Server(REDIS_URL=redis.url) as two:
        yield one, two


def play_through(fault, servers):
    """Three games, each with a person on either server. The fault strikes in mid-trick."""
    tables = [rigged_table(seats=seats, rules=SEVERAL_ROUNDS) for seats in ("SN", "SW", "SWNE")]
    players = [
        Stubborn(servers if index % 2 else servers[::-1], table, seat)
        for table in tables
        for index, seat in enumerate(table.guests)
    ]
    for player in players:
        player.start()
    wait_until(lambda: len(players[-1].confirmed) > 3 and players[-1].view["trick"])
    fault()
    for player in players:
        player.join(PATIENCE)
        assert player.view["winner"]
        check_stored(player)
    return players


def check_stored(player):
    game = Table.objects.get(pk=player.table_id).game
    rounds = [record.round for _, record in read_rounds(game.rounds.order_by("number"))]
    assert [played.standing for played in rounds[1:]] == [p.standing_after for p in rounds[:-1]]
    assert tuple(player.view["scores"].values()) == rounds[-1].standing_after.scores
    assert not game.substituted

    seat = SEAT_LETTERS.index(player.seat)
    assert len(player.confirmed) >= 14 * len(rounds) - player.connections - 1
    for number, played in enumerate(rounds, 1):
        moves = [move for at, move in player.confirmed if at == number]
        cards = [read_card(move["card"]) for move in moves if "card" in move]
        stored = [card for card in played.plays if holds(played.hands[seat], card)]
        assert cards == [card for card in stored if card in cards]
        assert [move["bid"] for move in moves if "bid" in move] in ([], [played.bid_of(seat)])


def is_ready(server):
    try:
        return fetch(f"{server.url}/readyz")
    except HTTPError:
        return False


def hears_the_other(servers):
    table = rigged_table(seats="SN")
    with (
        Socket(servers[0], table.pk, table.south) as south,
        Socket(servers[1], table.pk, table.guests["N"]) as north,
    ):
        south.make_move()
        return north.receive()["type"] == "update"


def test_a_table_split_between_two_servers_needs_no_reconnection(servers):
    assert hears_the_other(servers)
    assert {player.connections for player in play_through(lambda: None, servers)} == {1}


@pytest.mark.parametrize("doomed", [0, 1])
def test_killing_either_server_in_mid_trick_loses_nothing(servers, doomed):
    try:
        players = play_through(servers[doomed].kill, servers)
    finally:
        servers[doomed].start()
    assert max(player.connections for player in players) == 2


def test_another_server_moves_the_bots_that_a_killed_one_was_thinking_for(servers, redis):
    table = rigged_table(seats="SN")
    program = [sys.executable, "-m", "tests.support.slow_thinking"]
    with (
        Server(program=program, REDIS_URL=redis.url) as doomed,
        Socket(doomed, table.pk, table.south) as south,
        Socket(servers[0], table.pk, table.guests["N"]) as north,
    ):
        assert south.ask("bid", bid=4)["view"]["turn"] == "W"
        doomed.wait_for("A bot is thinking")
        doomed.kill()
        assert north.until(lambda view: view["turn"] == "N")["seats"]["S"]["bid"] == 4
    players = [Stubborn(servers, table, seat) for seat in "SN"]
    for player in players:
        player.start()
    for player in players:
        player.join(PATIENCE)
        assert player.view["winner"]
    assert next(read_rounds(StoredRound.objects.filter(number=1)))[1].round.bids[0] == 4


def restart(service, servers):
    service.kill()
    try:
        assert not is_ready(servers[0])
        assert fetch(f"{servers[0].url}/healthz")
    finally:
        service.start()
    if service is not settings.POSTGRES:
        wait_until(lambda: all(map(is_ready, servers)))


def test_restarting_redis_loses_nothing_and_servers_hear_each_other_again(servers, redis):
    play_through(lambda: restart(redis, servers), servers)
    assert all(map(is_ready, servers))
    assert hears_the_other(servers)


def restart_postgres(servers):
    connection.close()
    connection.close_pool()
    restart(settings.POSTGRES, servers)


def test_restarting_postgres_loses_nothing(servers):
    play_through(lambda: restart_postgres(servers), servers)
    wait_until(lambda: all(map(is_ready, servers)))


@pytest.mark.parametrize("service", ["redis", "postgres"])
def test_a_server_that_was_idle_through_a_restart_seats_its_next_visitors(servers, redis, service):
    play_through(lambda: None, servers)  # So that every thread holds a connection.
    for _ in range(3):
        restart(redis, servers) if service == "redis" else restart_postgres(servers)
        assert hears_the_other(servers[::-1])


def test_of_two_moves_racing_through_two_servers_one_is_played(servers):
    table = rigged_table()
    # With no Redis, the second server cannot tell the first socket to give way.
    with (
        Server("--no-nightly") as apart,
        Socket(servers[0], table.pk, table.south) as one,
        Socket(apart, table.pk, table.south) as two,
        ThreadPoolExecutor(2) as pool,
    ):
        one.move()
        for trick in range(12):
            for socket in (one, two):
                socket.ask("sync")
            legal = one.view["legal_cards"]
            racing = [pool.submit(one.ask, "play", card=legal[0])]
            racing.append(pool.submit(two.ask, "play", card=legal[-1]))
            answers = [race.result() for race in racing]
            assert sorted(answer.get("code", "played") for answer in answers) == ["played", "stale"]
            loser = (one, two)["code" in answers[1]]
            assert len(loser.receive()["view"]["hand"]) == 12 - trick
        one.play_to_the_end()
    assert Table.objects.get().status == "over"

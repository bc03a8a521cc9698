"""What grows with use, at ten times its usual size, through a real server."""

import json
from contextlib import ExitStack
from datetime import timedelta

import pytest
from django.db import transaction
from django.utils import timezone

from gameplay.models import Player, Table
from gameplay.models.table import new_table_id
from spades.rules import Rules
from spadesweb.socket_sizes import MOST_UNSENT_BYTES
from tests.support.tables import (
    Socket,
    finish_in_process,
    open_socket,
    rigged_table,
    waiting_table,
)


def endless(variant):
    return Rules(variant=variant, goal=10_000, floor=-10_000)


@pytest.mark.parametrize(("variant", "rounds"), [("partners", 100), ("solo", 330)])
@pytest.mark.long
def test_a_long_game_reopens_with_every_score_sheet(server, variant, rounds):
    table = rigged_table(rules=endless(variant))
    with transaction.atomic():
        finish_in_process(table, rounds)
    with Socket(server, table.pk, table.south) as socket:
        assert [sheet["round"] for sheet in socket.first["sheets"]] == [*range(1, rounds + 1)]
        assert variant != "solo" or len(socket.texts[0]) > MOST_UNSENT_BYTES
        socket.wait_for_turn()
        socket.move()


def test_two_hundred_spectators_each_see_every_move(server):
    table = rigged_table(seats="SN", access="public")
    with ExitStack() as stack:
        south = stack.enter_context(Socket(server, table.pk, table.south))
        fans = [
            stack.enter_context(Socket(server, table.pk, Player.new_guest())) for _ in range(200)
        ]
        south.make_move()
        assert {fan.receive()["version"] for fan in fans} == {south.version}


def page_of(lobby, **asked):
    lobby.send(json.dumps({"type": "list", **asked}))
    return json.loads(lobby.recv(30))


def test_every_table_of_a_crowded_lobby_can_be_reached(server):
    full = waiting_table("SWNE", access="public")
    game = rigged_table(seats="SN", access="public")
    solo = waiting_table(access="public", rules=Rules(variant="solo"))
    usual = Table.objects.values().get(pk=waiting_table(access="public").pk)
    copies = Table.objects.bulk_create(Table(**usual | {"id": new_table_id()}) for _ in range(1496))
    opened = {solo.pk, usual["id"], *(copy.pk for copy in copies)}
    with open_socket(server, "/ws/lobby/") as lobby:
        # The server may still hold its last look at the lobby, from before the copies were made.
        while (unasked := json.loads(lobby.recv(30)))["total"] < 1500:
            pass
        assert (len(unasked["tables"]), unasked["total"]) == (200, 1500)
        pages = [page_of(lobby, first=first) for first in range(0, 1500, 200)]
        *with_room, last_but_one, last = [one["id"] for page in pages for one in page["tables"]]
        assert (set(with_room), last_but_one, last) == (opened, full.pk, game.pk)

        assert [one["id"] for one in page_of(lobby, search=" SOLO sam")["tables"]] == [solo.pk]
        assert page_of(lobby, search="nobody")["total"] == 0
        assert "count" in page_of(lobby, count=201)["message"]
        lobby.send("anything else")
        assert json.loads(lobby.recv(30))["search"] == "nobody"


def test_a_host_who_waits_half_an_hour_stays_in_the_lobby_and_one_who_vanished_does_not(server):
    patient, vanished = waiting_table(access="public"), waiting_table(access="public")
    Table.objects.update(moved_at=timezone.now() - timedelta(minutes=31))
    with (
        Socket(server, patient.pk, patient.south) as host,
        Socket(server, vanished.pk, patient.south) as spectator,
    ):
        host.ask("ping")
        spectator.ask("ping")
        with open_socket(server, "/ws/lobby/") as lobby:
            while len(listed := json.loads(lobby.recv(10))["tables"]) != 1:
                pass
    assert listed[0]["id"] == patient.pk

"""Invitations, pairs, and seeing which friends are there."""

import json
from datetime import timedelta

import pytest
from django.utils import timezone

from community.models import Invitation, Presence
from community.presence import friends_now
from gameplay.models import Table
from gameplay.tables import store
from gameplay.tables.among_friends import pause
from gameplay.tables.changes import change
from spades.seats import NORTH, SOUTH, WEST, partner_of
from tests.support.people import AS_A_SCRIPT, User, friends, post, table_of
from tests.support.processes import Server, wait_until
from tests.support.services import Redis
from tests.support.tables import Socket, act, open_socket

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("as_if_committed")]


def test_a_tap_keeps_the_partners_seat_at_one_friendly_table_however_often():
    sam, wen = friends("Sam", "Wen")
    for _ in range(2):
        sam.do("invite", wen)
    table = store.load(Table.objects.get().pk)
    assert (table.setup.friendly, table.setup.access) == (True, "private")
    assert table.kept_for[NORTH].id == wen.id
    assert "has kept you a seat" in wen.sees("/rules/")
    assert "kept for Wen" in User("Eli").post(f"/table/{table.id}/", {"seat": "N"}).text
    wen.post(f"/table/{table.id}/", follow=True)
    assert store.load(table.id).seat_of(wen.id) == NORTH
    assert not Invitation.objects.exists()


@pytest.mark.parametrize("ending", ["declined", "freed", "blocked", "started"])
def test_an_invitation_shows_only_while_its_seat_is_kept(ending):
    sam, wen = friends("Sam", "Wen")
    table = table_of(S=sam)
    sam.post(f"/table/{table.pk}/seats/keep/", {"friend": wen.key, "seat": "W"})
    assert list(store.load(table.pk).kept_for) == [WEST]
    {
        "declined": lambda: wen.post(f"/invitations/{Invitation.objects.get().pk}/withdraw/"),
        "freed": lambda: sam.post(f"/table/{table.pk}/seats/free/", {"seat": "W"}),
        "blocked": lambda: wen.do("block", sam),
        "started": lambda: act(table, "S", "start"),
    }[ending]()
    assert not store.load(table.pk).kept_for
    assert "has kept you a seat" not in wen.sees("/")


def test_only_friends_are_invited_and_only_by_someone_at_the_table():
    (sam, wen), eli = friends("Sam", "Wen"), User("Eli")
    assert "Sam is not among your friends" in eli.do("invite", sam)
    table = table_of(S=eli)
    refusal = sam.post(f"/table/{table.pk}/seats/keep/", {"friend": wen.key}, **AS_A_SCRIPT)
    assert "arranged by those at a table" in refusal.json()["error"]
    sam.do("invite", wen)
    eli.post(f"/invitations/{Invitation.objects.get().pk}/withdraw/")
    assert Invitation.objects.count() == 1


def test_a_pair_sits_opposite_at_one_quick_match_however_often_it_is_agreed():
    sam, wen = friends("Sam", "Wen")
    assert "You have asked" in sam.do("pair", wen)
    assert "asks you to be their partner" in wen.sees("/")
    places = {wen.post(f"/people/{sam.key}/pair/", {"agree": ""}).url for _ in range(2)}
    table = store.load(Table.objects.get(access="quick").pk)
    assert places == {f"/table/{table.id}/"}
    assert table.seat_of(sam.id) == partner_of(table.seat_of(wen.id))
    assert "have seats at a quick match" in sam.sees("/friends/")


def test_a_request_to_pair_lapses():
    sam, wen = friends("Sam", "Wen")
    sam.do("pair", wen)
    Invitation.objects.update(sent_at=timezone.now() - timedelta(minutes=3))
    assert "asks you" not in wen.sees("/")
    assert "Sam is no longer waiting" in wen.do("pair", sam, agree="")
    assert not Table.objects.exists()


def state_of(user):
    (friend,) = friends_now(user.player)
    return friend.state


@pytest.mark.parametrize(
    ("setup", "may_watch"),
    [({}, False), ({"friends_may_watch": True}, True), ({"access": "public"}, True)],
)
def test_a_friends_game_is_found_only_where_it_allows_that(setup, may_watch):
    sam, wen = friends("Sam", "Wen")
    table = table_of(S=wen, dealt=True, **setup)
    assert state_of(sam) == (False, False, "")
    Presence.objects.create(server="a", players=[wen.id], written_at=timezone.now())
    assert state_of(sam) == (True, True, table.pk if may_watch else "")
    assert (table.pk in sam.sees("/friends/")) == may_watch
    wen.post("/friends/presence/", {"hide": ""})
    assert state_of(sam) == (False, False, "")


def test_a_friend_whose_game_is_paused_is_not_playing():
    sam, wen = friends("Sam", "Wen")
    table = table_of(S=wen, dealt=True, friends_may_watch=True)
    Presence.objects.create(server="a", players=[wen.id], written_at=timezone.now())
    change(table.pk, lambda now: pause(now, SOUTH))
    assert state_of(sam) == (True, False, "")


def test_the_people_of_a_server_that_has_died_go_offline():
    sam, wen = friends("Sam", "Wen")
    long_ago = timezone.now() - timedelta(minutes=2)
    Presence.objects.create(server="a", players=[wen.id], written_at=long_ago)
    assert state_of(sam) == (False, False, "")


def test_an_open_page_shows_a_person_online_until_it_closes(server):
    sam, wen = friends("Sam", "Wen")
    with open_socket(server, "/ws/news/", wen.player) as socket:
        assert json.loads(socket.recv(10)) == {"type": "news", "count": wen.as_stored().news_count}
        wait_until(lambda: state_of(sam)[0])
        socket.send("nonsense")
        assert json.loads(socket.recv(10))["code"] == "malformed"
    wait_until(lambda: not state_of(sam)[0])
    with open_socket(server, "/ws/news/") as socket:
        assert json.loads(socket.recv(10))["code"] == "no_seat"


def test_an_open_list_of_friends_asks_who_is_playing_but_not_too_often(server):
    sam, wen = friends("Sam", "Wen")
    table = table_of(S=wen, dealt=True, friends_may_watch=True)
    Presence.objects.create(server="a", players=[wen.id], written_at=timezone.now())
    with open_socket(server, "/ws/news/", sam.player) as socket:
        socket.recv(10)
        for _ in range(20):
            socket.send('{"type": "friends"}')
        answers = [json.loads(socket.recv(10)) for _ in range(20)]
    assert answers[0]["friends"] == {str(wen.id): {"state": "Playing", "table": table.pk}}
    assert answers[-1]["code"] == "limit"


def test_a_program_that_does_not_ask_for_news_is_sent_none(server):
    sam, wen = friends("Sam", "Wen")
    table = table_of(S=wen)
    with Socket(server, table.pk, wen.player) as socket:
        post(server, sam, f"/people/{wen.key}/invite/")
        post(server, sam, f"/table/{table.pk}/talk/", text="Hello")
        assert socket.ask("ping")["type"] == "pong"
        assert store.load(table.pk).seat_of(wen.id) == SOUTH


@pytest.mark.postgres
@pytest.mark.django_db(transaction=True)
def test_presence_and_invitations_cross_between_servers():
    sam, wen = friends("Sam", "Wen")
    with (
        Redis() as redis,
        Server("--no-nightly", REDIS_URL=redis.url) as one,
        Server("--no-nightly", REDIS_URL=redis.url) as another,
        open_socket(another, "/ws/news/", wen.player) as socket,
    ):
        before = json.loads(socket.recv(10))["count"]
        wait_until(lambda: state_of(sam)[0])
        post(one, sam, f"/people/{wen.key}/invite/")
        assert json.loads(socket.recv(10))["count"] > before

from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.utils import timezone

from gameplay.models import Player
from tests.support.tables import Socket, rigged_table, session_of

pytestmark = pytest.mark.django_db

YEAR = timedelta(days=365)
ANOTHER_SITES = "a" * 32


def test_a_guest_who_keeps_playing_is_never_signed_out(client, monkeypatch):
    client.post("/play/")
    guest, start = Player.objects.get(), timezone.now()
    for day in range(200, 1000, 200):
        today = start + timedelta(days=day)
        monkeypatch.setattr(timezone, "now", lambda today=today: today)
        page = client.get("/")
        assert page.context["user"] == guest
        assert page.cookies["spades_session"]["max-age"] == YEAR.total_seconds()
        assert Session.objects.get().expire_date == today + YEAR


def test_a_session_is_rewritten_once_a_day_and_looking_around_starts_none(client):
    assert "spades_session" not in client.get("/").cookies
    client.post("/play/")
    assert "spades_session" not in client.get("/").cookies


def test_another_sites_cookie_neither_signs_a_guest_out_nor_is_touched(client):
    client.cookies["sessionid"] = ANOTHER_SITES
    answers = [client.get("/"), client.post("/play/"), client.get("/profile/")]
    answers += [client.post("/account/sign-out/")]
    assert answers[2].status_code == 200
    assert not any("sessionid" in answer.cookies for answer in answers)


def test_a_cookie_of_the_first_release_still_signs_in_and_is_given_the_new_name(client):
    guest = Player.new_guest()
    key = client.cookies["sessionid"] = session_of(guest)
    page = client.get("/")
    assert (page.context["user"], page.cookies["spades_session"].value) == (guest, key)
    client.post("/account/sign-out/")
    assert client.get("/profile/").status_code == 302


def test_a_cookie_of_the_first_release_opens_a_socket(server):
    table = rigged_table()
    cookie = {"Cookie": f"sessionid={session_of(table.south)}"}
    with Socket(server, table.pk, headers=cookie) as socket:
        assert socket.view["seat"] == "S"


def test_a_socket_needs_a_session_from_since_the_password_changed(server):
    table = rigged_table()
    key = session_of(table.south)
    Player.objects.update(password="changed")
    for session in (key, ANOTHER_SITES, '"\\000aaaaaaaa"'):
        with Socket(server, table.pk, session) as socket:
            assert socket.first["code"] == "no_seat"

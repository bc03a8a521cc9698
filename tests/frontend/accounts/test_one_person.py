"""One person, whatever the device: signing up, in and out, with tables open on another."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from django.utils import timezone

from gameplay.models import Participant, Player
from gameplay.tables import opening, store
from gameplay.tables.refusals import RefusedError
from tests.support.accounts import PASSWORD, Stranger, sign_in, sign_up
from tests.support.tables import (
    ONE_ROUND,
    Socket,
    act,
    finish_in_process,
    rigged_table,
    waiting_table,
)
from tests.support.visitors import Visitor

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("quick_hashing")]


def registered(player, name="Robin"):
    client = Stranger()
    client.force_login(player)
    sign_up(client, name)
    return Player.objects.get(pk=player.pk)


def signed_in(guest):
    client = Stranger()
    client.force_login(guest)
    assert sign_in(client).status_code == 302
    return client


def names_at(table):
    return {seat: person.name for seat, person in store.load(table.pk).seated.items()}


@pytest.mark.parametrize("when", ["waiting", "playing", "over"])
def test_signing_in_on_a_second_device_at_the_same_table_leaves_one_seat(when):
    table = waiting_table("SWN", rules=ONE_ROUND)
    account = registered(table.south)
    if when != "waiting":
        act(table, "S", "start")
    if when == "over":
        finish_in_process(table)
    assert "seat is free" in signed_in(table.guests["N"]).get("/").text
    assert names_at(table) == {2: "Robin", 3: "Wen"}
    if when == "waiting":
        act(table, "S", "start")
    finish_in_process(table)
    assert [part.seat for part in account.parts.all()] == [2]
    assert not Participant.objects.filter(score=None).exists()


def test_someone_removed_as_a_guest_is_still_removed_after_signing_in():
    account, table = registered(Player.new_guest()), waiting_table("SW")
    act(table, "S", "remove", seat="W")
    assert "has removed you" in signed_in(table.guests["W"]).get(f"/table/{table.pk}/").text
    with pytest.raises(RefusedError, match="has removed you"):
        opening.join(table.pk, account)


def test_a_removed_account_does_not_come_back_in_a_guests_seat():
    table = waiting_table("SWN")
    registered(table.guests["W"])
    act(table, "S", "remove", seat="W")
    signed_in(table.guests["N"])
    assert names_at(table) == {2: "Sam"}


def test_signing_in_to_the_admin_brings_a_guests_games_too(client):
    admin, table = Player.objects.create_superuser("Robin", password=PASSWORD), rigged_table()
    client.force_login(table.south)
    client.post("/admin/login/", {"username": "Robin", "password": PASSWORD})
    assert (admin.parts.count(), names_at(table)) == (1, {2: "Robin"})


@pytest.mark.parametrize(
    ("name", "why"),
    [
        ("ROBIN", "belongs to an account"),
        (" sam ", "at this table has that name"),
        ("owlbot", "confusing"),
        ("Guest 1", "confusing"),
        ("Guest_12", "confusing"),
    ],
)
def test_a_guest_cannot_take_a_name_that_is_someone_elses(client, name, why):
    registered(Player.new_guest())
    table = waiting_table()
    assert why in client.post(f"/table/{table.pk}/", {"nickname": name}).text
    assert names_at(table) == {2: "Sam"}


def test_where_names_meet_by_chance_the_guest_is_given_a_number():
    table = waiting_table()
    opening.join(table.pk, Player.new_guest("sam"))
    opening.join(table.pk, registered(Player.new_guest(), "SAM"))
    assert names_at(table) == {0: "sam 2", 2: "Sam 3", 3: "SAM"}


@pytest.mark.parametrize("page", ["/account/password/", "/account/email/"])
def test_a_guest_is_sent_to_make_an_account_and_cannot_set_an_email(client, page):
    client.force_login(Player.new_guest())
    for answer in (client.get(page), client.post(page, {"email": "kit@example.test"})):
        assert answer.url == "/account/sign-up/"
    assert Player.objects.get().email == ""


def test_a_reset_link_that_a_sign_in_has_ended_says_that_this_ends_one(client, mailoutbox):
    Player.objects.create_user("Robin", "robin@example.test", PASSWORD)
    client.post("/account/reset/", {"email": "robin@example.test"})
    sign_in(Stranger())
    link = next(word for word in mailoutbox[0].body.split() if word.startswith("http"))
    assert "or when the account signs in" in client.get(link, follow=True).text


def copy_of(visitor, server):
    """The same browser, sending a request before the answer to its last has come."""
    twin = Visitor(server)
    for cookie in visitor._jar:
        twin._jar.set_cookie(cookie)
    return twin


@pytest.mark.parametrize("at_once", [1, 2], ids=["one after the other", "at the same moment"])
def test_a_sign_up_sent_twice_signs_in_whichever_answer_the_browser_keeps(server, at_once):
    visitor = Visitor(server)
    table_id = visitor.play()
    twins, late = [copy_of(visitor, server) for _ in range(2)], copy_of(visitor, server)
    fields = {"username": "Robin", "password1": PASSWORD, "password2": PASSWORD}
    with ThreadPoolExecutor(at_once) as browser:
        list(browser.map(lambda twin: twin.post("/account/sign-up/", **fields), twins))
    for twin in twins:
        assert table_id in twin.get("/").text
    assert Player.objects.get().username == "Robin"
    # Any request that left before the sign-up must not delete the cookie that it brought.
    assert late.get("/no-such-icon.png").status == 404
    assert late.session == visitor.session


def account_on_two_devices(server):
    laptop, phone = Visitor(server), Visitor(server)
    laptop.post("/account/sign-up/", username="Robin", password1=PASSWORD, password2=PASSWORD)
    phone.post("/account/sign-in/", username="Robin", password=PASSWORD)
    return laptop, phone


def test_signing_out_closes_that_browsers_sockets_and_no_others(server):
    laptop, phone = account_on_two_devices(server)
    laptop.post("/daily/play/")
    with (
        Socket(server, timezone.now().date(), laptop.session, kind="daily") as daily,
        Socket(server, waiting_table().pk, laptop.session) as watching,
        Socket(server, phone.play(), phone.session) as on_the_phone,
    ):
        laptop.post("/account/sign-out/")
        assert [one.next("error")["code"] for one in (daily, watching)] == ["no_seat"] * 2
        on_the_phone.wait_for_turn()
        on_the_phone.move()


def test_a_new_password_closes_the_other_devices_sockets(server):
    laptop, phone = account_on_two_devices(server)
    phone.post("/daily/play/")
    with Socket(server, timezone.now().date(), phone.session, kind="daily") as daily:
        new = {"new_password1": "newer words", "new_password2": "newer words"}
        laptop.post("/account/password/", old_password=PASSWORD, **new)
        assert daily.next("error")["code"] == "no_seat"


def test_no_page_that_knows_its_visitor_may_be_kept_for_back(client):
    for path in ("/leaderboard/", "/rules/", "/adviser/", "/nowhere/"):
        assert "no-store" in client.get(path)["Cache-Control"]

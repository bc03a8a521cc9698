import json
import re

import pytest

from gameplay.models import Participant, Player, StoredRound, StoredSeat, Table
from gameplay.tables import store
from spades.seats import SOUTH
from tests.support.accounts import PASSWORD, sign_in, sign_up
from tests.support.tables import ONE_ROUND, finish_in_process, rigged_table

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("quick_hashing")]


@pytest.fixture
def guest(client):
    """Signed in, with one game finished."""
    table = rigged_table(rules=ONE_ROUND)
    finish_in_process(table)
    client.force_login(table.south)
    return table.south


@pytest.fixture
def account():
    return Player.objects.create_user("Robin", "robin@example.test", PASSWORD)


def test_a_guest_becomes_an_account_and_keeps_their_games_and_their_seat(client, guest):
    profile = sign_up(client).context
    assert (profile["player"].pk, profile["player"].is_guest) == (guest.pk, False)
    assert (profile["record"].finished, len(profile["games"])) == (1, 1)
    assert store.load(Table.objects.get().pk).people[SOUTH].name == "Robin"


@pytest.mark.parametrize(
    ("name", "password", "why"),
    [
        ("robin", PASSWORD, "already exists"),
        ("Kit", "password", "too common"),
        ("You", PASSWORD, "confusing"),
        ("", "", "required"),
    ],
)
def test_a_refused_sign_up_says_why_and_leaves_the_guest_be(
    client, guest, account, name, password, why
):
    assert why in sign_up(client, name, password).text
    assert client.get("/profile/").context["player"].name == "Sam"


@pytest.mark.parametrize(("asked", "reached"), [("/lobby/", "/lobby/"), ("//x.test", "/profile/")])
def test_signing_up_leads_on_within_the_site_only(client, asked, reached):
    fields = {"username": "Kit", "password1": PASSWORD, "password2": PASSWORD}
    assert client.post(f"/account/sign-up/?next={asked}", fields).url == reached


def test_signing_in_ignores_case_and_spaces_and_brings_the_guests_games(client, guest, account):
    assert sign_in(client, " ROBIN ").status_code == 302
    assert client.get("/profile/").context["record"].finished == 1
    assert list(Player.objects.all()) == [account]
    client.post("/account/sign-out/")
    assert client.get("/profile/").status_code == 302


def test_signing_in_never_gives_one_person_two_seats(client, account):
    table = rigged_table(seats="SN")
    for seat in "SN":
        client.force_login(table.guests[seat])
        sign_in(client)
    assert [person.name for person in store.load(table.pk).seated.values()] == ["Robin"]


@pytest.mark.parametrize("page", ["/account/sign-in/", "/admin/login/"])
def test_guessing_a_password_is_throttled_from_any_address(client, account, page):
    for attempt in range(10):
        guess = {"username": "robin", "password": "guess"}
        assert client.post(page, guess, REMOTE_ADDR=f"192.0.2.{attempt}").status_code == 200
    refused = sign_in(client)
    assert (refused.status_code, "Retry-After" in refused) == (429, True)
    assert "Too many wrong passwords" in refused.text


def test_guessing_across_accounts_is_throttled_for_that_address_only(client, account, settings):
    settings.LIMITS = settings.LIMITS | {"wrong_passwords_per_address": 3}
    assert [sign_in(client, f"name{n}").status_code for n in range(4)] == [200, 200, 200, 429]
    assert sign_in(client, REMOTE_ADDR="192.0.2.1").status_code == 302


def test_a_password_is_changed_and_an_email_needs_it(client, account):
    client.force_login(account)
    new = {"old_password": PASSWORD, "new_password1": "newer words", "new_password2": "newer words"}
    client.post("/account/password/", new)
    email = {"email": "new@example.test", "password": PASSWORD}
    assert "not your password" in client.post("/account/email/", email).text
    client.post("/account/email/", email | {"password": "newer words"})
    assert Player.objects.get().email == "new@example.test"


def test_a_reset_link_works_once_and_reveals_no_address(client, account, mailoutbox):
    pages = [
        client.post("/account/reset/", {"email": email}, follow=True)
        for email in ("ROBIN@example.test", "nobody@example.test")
    ]
    assert all("If an account has that address" in page.text for page in pages)
    (mail,) = mailoutbox
    link = re.search(r"http://testserver(\S+)", mail.body)[1]
    client.post(
        client.get(link).url, {"new_password1": "newer words", "new_password2": "newer words"}
    )
    assert sign_in(client, password="newer words").status_code == 302
    assert "has been used" in client.get(link, follow=True).text


def test_the_download_has_ones_finished_rounds_and_nobody_elses_name(client, guest):
    shared = rigged_table(seats="SW", rules=ONE_ROUND)
    finish_in_process(shared)
    client.force_login(shared.south)
    download = client.get("/account/download/")
    data = json.loads(download.content)
    assert data["account"]["name"] == "Sam"
    assert [game["game"] for game in data["games"]] == [shared.game.label]
    assert len(data["rounds"]) == shared.game.rounds.count()
    assert "Wen" not in download.text


def test_deleting_an_account_keeps_its_rounds_nameless_and_its_table_going(client):
    table = rigged_table(seats="SW")
    finish_in_process(table, rounds=1)
    client.force_login(table.south)
    sign_up(client)
    assert "not your password" in client.post("/account/delete/", {"password": "no"}).text
    client.post("/account/delete/", {"password": PASSWORD})

    assert not Player.objects.filter(pk=table.south.pk).exists()
    assert "Robin" not in str(list(Table.objects.values()))
    finish_in_process(table)
    seats = StoredSeat.objects.filter(seat=SOUTH)
    assert [seat.player.name for seat in seats] == ["Former player"] * StoredRound.objects.count()
    assert not Participant.objects.filter(score=None).exists()


def test_a_profile_counts_what_was_bid_and_taken(client, guest):
    seats = list(StoredSeat.objects.filter(player=guest))
    record = client.get("/profile/").context["record"]
    assert (record.bids, record.made, record.exact, record.bags) == (
        len(seats),
        sum(seat.tricks >= seat.bid for seat in seats),
        sum(seat.tricks == seat.bid for seat in seats),
        sum(max(seat.tricks - seat.bid, 0) for seat in seats),
    )
    assert record.won == (guest.parts.get().result == "won")


def test_the_leaderboard_ranks_accounts_with_five_games(client):
    for name, rating, games in [("low", 900, 5), ("high", 1200, 9), ("new", 1500, 4)]:
        Player.objects.create(username=name, rating=rating, rated_games=games)
    Player.objects.create(username="guest", is_guest=True, rating=2000, rated_games=9)
    assert [one.name for one in client.get("/leaderboard/").context["leaders"]] == ["high", "low"]
    assert client.get("/players/low/").context["rank"] == 2
    assert [client.get(f"/players/{name}/").status_code for name in ("guest", "%00")] == [404, 404]

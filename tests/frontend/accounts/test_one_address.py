"""A club or a school, all behind one address, with the default limits."""

import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from django.conf import settings
from django.db import connection

from gameplay.models import Player, Table
from tests.support.accounts import PASSWORD, Stranger, sign_in, sign_up
from tests.support.processes import Server
from tests.support.tables import Socket, waiting_table
from tests.support.visitors import Visitor

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("quick_hashing")]


@pytest.mark.postgres
@pytest.mark.django_db(transaction=True)
def test_sixty_people_sign_up_at_once_mistype_their_passwords_and_play():
    def evening(number):
        name, at_school, phone = f"pupil{number}", Visitor(server), Visitor(server)
        table_id = at_school.play(level="strong")
        passwords = {"password1": PASSWORD, "password2": PASSWORD}
        assert at_school.post("/account/sign-up/", username=name, **passwords).url.endswith(
            "profile/"
        )
        for password in ("mistyped", PASSWORD):
            assert phone.post("/account/sign-in/", username=name, password=password).status == 200
        with Socket(server, table_id, phone.session) as socket:
            socket.wait_for_turn()
            while socket.view["round"] == 1 and not socket.view["winner"]:
                socket.move()

    with Server("--no-nightly", SPADES_LIMITS="") as server, ThreadPoolExecutor(60) as club:
        list(club.map(evening, range(60)))
    assert Player.objects.filter(is_guest=False, parts__game__rounds__number=1).count() == 60


@pytest.mark.long
def test_sixty_people_may_each_mistype_thrice_and_ask_for_a_reset():
    for name in (f"pupil{number}" for number in range(60)):
        assert sign_up(Stranger(), name).status_code == 200
        assert [sign_in(Stranger(), name, "typo").status_code for _ in range(3)] == [200] * 3
        assert (
            Stranger().post("/account/reset/", {"email": f"{name}@example.test"}).status_code == 302
        )
        assert sign_in(Stranger(), name).status_code == 302


def lock_out_the_address():
    for attempt in range(settings.LIMITS["wrong_passwords_per_address"]):
        sign_in(Stranger(), f"nobody{attempt}")


def lock_out_the_account():
    for attempt in range(10):
        sign_in(Stranger(), password="guess", REMOTE_ADDR=f"192.0.2.{attempt}")


each_lock_out = pytest.mark.parametrize("lock_out", [lock_out_the_address, lock_out_the_account])


@each_lock_out
@pytest.mark.long
def test_a_guesser_cannot_lock_out_a_browser_that_has_signed_in_before(client, lock_out):
    for name in ("Robin", "Kit"):
        sign_up(client, name)
        client.post("/account/sign-out/")
    lock_out()
    assert sign_in(Stranger()).status_code == 429
    assert sign_in(client).status_code == 302


@pytest.mark.parametrize(("sends_mail", "how"), [(True, "without waiting"), (False, "its admin")])
def test_a_lock_out_says_what_a_reset_needs_and_offers_it_first(client, settings, sends_mail, how):
    settings.SENDS_MAIL = sends_mail
    lock_out_the_account()
    page = sign_in(client).text
    assert "If your account has an email" in page
    assert how in page
    assert re.findall('class="button primary" href="([^"]+)"', page) == ["/account/reset/"]


def test_guessing_stays_slow_even_from_such_a_browser(client):
    sign_up(client)
    assert [sign_in(client, password="guess").status_code for _ in range(11)][-2:] == [200, 429]


def test_signing_in_to_ones_own_account_earns_no_more_guesses_at_another(client):
    sign_up(Stranger())
    sign_up(client, "Kit")
    lock_out_the_account()
    assert sign_in(client).status_code == 429


@pytest.mark.django_db(transaction=True)
def test_a_burst_of_guesses_gets_no_more_than_ten(settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.ScryptPasswordHasher"]
    sign_up(Stranger())

    def guess(_):
        with closing(connection):
            return sign_in(Stranger(), password="guess").status_code

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(guess, range(24))).count(200) == 10


@each_lock_out
def test_the_refusal_offers_a_reset_and_the_reset_lifts_the_lock_out(client, mailoutbox, lock_out):
    Player.objects.create_user("Robin", "robin@example.test", PASSWORD)
    lock_out()
    assert 'href="/account/reset/">Reset your password' in sign_in(client).text
    client.post("/account/reset/", {"email": "robin@example.test"})
    link = re.search(r"http://testserver(\S+)", mailoutbox[0].body)[1]
    new = {"new_password1": "newer words", "new_password2": "newer words"}
    client.post(client.get(link).url, new)
    assert sign_in(client, password="newer words").status_code == 302
    elsewhere = sign_in(Stranger(), password="newer words", REMOTE_ADDR="198.51.100.1")
    assert elsewhere.status_code == 302


def test_one_inbox_cannot_be_flooded_with_resets(client, mailoutbox):
    Player.objects.create_user("Robin", "robin@example.test", PASSWORD)
    for email in ["robin@example.test", " ROBIN@example.test"] * 3:
        answer = client.post("/account/reset/", {"email": email})
    assert (len(mailoutbox), "still works" in answer.text) == (5, True)


@pytest.mark.parametrize(
    ("limit", "ask", "way_out"),
    [
        ("new_guests_per_hour", lambda client: client.post("/play/"), "/account/sign-up/"),
        ("new_tables_per_hour", lambda client: client.post("/play/"), "/lobby/"),
        ("sign_ups_per_hour", sign_up, "/"),
    ],
)
def test_a_refusal_says_when_to_try_again_and_what_to_do_meanwhile(
    client, settings, limit, ask, way_out
):
    settings.LIMITS = settings.LIMITS | {limit: 0}
    refusal = ask(client).text
    assert re.search(r"Try again in \d+ min\. \w", refusal)
    assert f'<a class="button primary" href="{way_out}">' in refusal


@pytest.mark.parametrize("page", ["play", "lobby", "invitation"])
def test_an_eleventh_game_opens_once_the_player_chooses_one_to_give_up(client, page):
    oldest, *_ = [client.post("/play/").url.split("/")[-2] for _ in range(10)]
    path, asked = {
        "play": ("/play/", {"variant": "whiz"}),
        "lobby": ("/lobby/", {"quick": ""}),
        "invitation": (f"/table/{waiting_table().pk}/", {"nickname": "Kit"}),
    }[page]
    refusal = client.post(path, asked)
    offered = [table.id for table in refusal.context["tables"]]
    assert (refusal.status_code, len(offered), offered[0]) == (429, 10, oldest)
    assert dict(refusal.context["asked"]) == asked

    opened = client.post(path, asked | {"leave": oldest}, follow=True)
    assert opened.context["table"].seat_of(opened.context["user"].pk) is not None
    assert Table.objects.get(status="closed").pk == oldest

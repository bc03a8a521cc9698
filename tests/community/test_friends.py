"""Becoming friends, blocking, and records with other people."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from community.friends import are_friends, befriend
from community.models import FriendRequest, Friendship
from community.news import news_of
from community.records import record_with
from frontend.daily.views import _with_friends
from gameplay.accounts.identity import delete_player, merge_guest
from gameplay.models import Game
from gameplay.tables import store
from gameplay.tables.quick_match import quick_match
from spades.rules import Rules
from tests.support import daily
from tests.support.accounts import Stranger
from tests.support.people import AS_A_SCRIPT, User, friends, table_of
from tests.support.tables import ONE_ROUND, finish_in_process

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("as_if_committed")]


def test_both_must_agree_and_sending_twice_changes_nothing():
    sam, wen = User("Sam"), User("Wen")
    for _ in range(2):
        assert "You have asked Wen" in sam.do("add", wen)
    assert not are_friends(sam.player, wen.player)
    assert news_of(wen.as_stored()).waiting == 1
    assert "wants to be your friend" in wen.sees("/friends/")
    for _ in range(2):
        assert "You and Sam are friends" in wen.do("add", sam)
    assert (Friendship.objects.count(), FriendRequest.objects.count()) == (2, 0)
    sam.do("remove", wen)
    assert not Friendship.objects.exists()


@pytest.mark.django_db(transaction=True)
def test_requests_that_cross_make_one_friendship():
    sam, wen = User("Sam").player, User("Wen").player

    def ask(pair):
        try:
            return befriend(*pair)
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(ask, [(sam, wen), (wen, sam)])) == [False, True]
    assert (Friendship.objects.count(), FriendRequest.objects.count()) == (2, 0)


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("  wEN ", "You have asked Wen"),
        ("@Wen", "You have asked Wen"),
        ("Sam", "That is your own name"),
        ("<b>Eli", "No account is named “&lt;b&gt;Eli”"),
        ("a\0b", "No account is named"),
        ("", "Type your friend"),
    ],
)
def test_adding_by_name(typed, said):
    sam, _ = User("Sam"), User("Wen")
    assert said in sam.post("/friends/add/", {"name": typed}, follow=True).text


def test_taking_back_a_request_does_not_end_the_friendship_that_it_has_become():
    sam, wen = User("Sam"), User("Wen")
    sam.do("add", wen)
    assert f"/people/{wen.key}/withdraw/" in sam.sees("/friends/")
    sam.do("withdraw", wen)
    assert not FriendRequest.objects.exists()
    sam.do("add", wen)
    wen.do("add", sam)
    assert "already agreed" in sam.do("withdraw", wen)
    assert are_friends(sam.player, wen.player)


def test_a_page_that_still_shows_a_deleted_friend_is_updated_and_told_why():
    sam, wen = friends("Sam", "Wen")
    before = sam.as_stored().news_count
    delete_player(wen.player)
    assert sam.as_stored().news_count > before
    assert "no longer on the site" in sam.do("pair", wen)
    answer = sam.post(f"/people/{wen.key}/talk/", {"text": "Hello"}, **AS_A_SCRIPT)
    assert (answer.status_code, "no longer on the site" in answer.json()["error"]) == (404, True)
    assert "no longer here" in sam.post("/clubs/ended/talk/", **AS_A_SCRIPT).json()["error"]


def test_every_account_has_a_page_whose_link_adds_them():
    sam, guest = User("Sam"), User("Kit", guest=True)
    assert "Sign in to add as a friend" in Stranger().get("/players/Sam/").text
    assert "Make an account to add" in guest.sees("/players/Sam/")
    assert "Add as a friend" in User("Wen").sees("/players/sam/")
    assert "Make an account first" in guest.do("add", sam)
    assert "Only people with accounts" in sam.do("add", guest)
    assert sam.get(f"/people/{guest.id}.forged/").status_code == 404


@pytest.mark.parametrize("verb", ["decline", "block"])
def test_someone_who_is_declined_or_blocked_cannot_tell_and_cannot_pester(verb):
    sam, wen = User("Sam"), User("Wen")
    sam.do("add", wen)
    wen.do(verb, sam)
    assert "You have asked Wen" in sam.do("add", wen)
    assert "Take back your request" in sam.sees("/players/Wen/")
    assert news_of(wen.as_stored()).waiting == 0


def test_there_is_a_limit_to_friends_and_to_requests(settings):
    sam, *_ = friends("Sam", "Wen")
    settings.LIMITS = settings.LIMITS | {"friends": 1, "friend_requests_per_hour": 1}
    assert "which is the most" in sam.do("add", User("Nia"))
    assert "Too many friend requests" in sam.do("add", User("Eli"))


def test_a_block_ends_a_friendship_and_keeps_the_two_apart_at_any_table():
    sam, wen = friends("Sam", "Wen")
    sam.do("block", wen)
    assert not Friendship.objects.exists()
    assert quick_match(sam.player)[0] != quick_match(wen.player)[0]
    sams, wens = table_of(S=sam), table_of(S=wen)
    assert "This table is not open to you" in wen.post(f"/table/{sams.pk}/").text
    assert "You have blocked someone" in sam.post(f"/table/{wens.pk}/").text
    sam.do("unblock", wen)
    wen.post(f"/table/{sams.pk}/")
    assert store.load(sams.pk).seat_of(wen.id) is not None


def test_a_guest_cannot_shed_a_block_by_signing_in():
    (sam, wen), guest = friends("Sam", "Wen"), User("Kit", guest=True)
    sam.do("block", guest)
    merge_guest(guest.player, wen.player)
    assert [one.blocked for one in sam.player.blocks.all()] == [wen.player]
    assert not Friendship.objects.exists()


def test_a_name_plate_leads_to_its_person_and_the_sheet_offers_friendship():
    sam, wen, guest = User("Sam"), User("Wen"), User("Kit", guest=True)
    table = table_of(S=sam, W=wen, N=guest, dealt=True, rules=ONE_ROUND)
    assert sam.get(f"/table/{table.pk}/seat/W/").url == f"/players/Wen/?table={table.pk}"
    assert "They have no account" in sam.sees(f"/table/{table.pk}/seat/N/")
    assert sam.get(f"/table/{table.pk}/seat/E/").status_code == 404
    finish_in_process(table)
    assert sam.sees(f"/table/{table.pk}/people/").count("Add as a friend") == 1
    assert "Wen" not in User("Eli").sees(f"/table/{table.pk}/people/")


@pytest.mark.parametrize(
    ("variant", "winner", "with_north", "with_west"),
    [
        ("partners", 0, (1, 0, 0, 0), (0, 0, 1, 0)),
        ("partners", 1, (0, 1, 0, 0), (0, 0, 0, 1)),
        ("solo", 0, (0, 0, 0, 1), (0, 0, 0, 0)),
        ("solo", 2, (0, 0, 1, 0), (0, 0, 1, 0)),
    ],
)
def test_the_record_with_and_against_each_person(variant, winner, with_north, with_west):
    sam, nia, wen = map(User, ("Sam", "Nia", "Wen"))
    table_of(S=sam, N=nia, W=wen, dealt=True, rules=Rules(variant=variant))
    Game.objects.update(winner=winner)
    for other, expected in ((nia, with_north), (wen, with_west)):
        assert tuple(vars(record_with(sam.player, other.player)).values())[1:] == expected
    assert "People you have played" in sam.sees("/profile/")


def test_friends_daily_scores_show_only_once_one_has_finished():
    (sam, wen), today = friends("Sam", "Wen"), daily.day_of()
    theirs = daily.scored(today, 77, wen.player)
    daily.scored(today, 99, User("Eli").player)
    assert "Wen" not in sam.sees("/daily/")
    own = daily.scored(today, 10, sam.player)
    assert _with_friends(own) == [theirs, own]


def test_a_face_shows_at_once_at_ones_tables_and_must_be_a_drawn_one():
    sam = User("Sam")
    table = table_of(S=sam)
    assert sam.post("/account/face/", {"face": "https://x/y.png"}).status_code == 400
    sam.post("/account/face/", {"face": "frog"})
    assert [one.face for one in store.load(table.pk).seated.values()] == ["frog"]
    assert "faces.svg#frog" in Stranger().get("/players/Sam/").text

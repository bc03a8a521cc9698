"""A night in real browsers, as its organiser and as a late guest, and every page of clubs."""

from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from clubs.events import entering
from clubs.models import Club, Event, Match
from community import talk
from gameplay.models import Player
from gameplay.tables import store
from tests.support.browser import DESKTOP, PHONE, check, move, set_speed, tap
from tests.support.events import field_of, night, play
from tests.support.people import User, post
from tests.support.processes import wait_until
from tests.support.tables import Socket

pytestmark = pytest.mark.long


def tables_of(event, number, count):
    rows = Match.objects.filter(event=event, round=number).exclude(table_id="")
    return wait_until(lambda: rows.count() == count and list(rows.all()))


def test_an_organiser_sends_one_link_and_a_late_guest_plays_until_the_winner_is_shown(
    server, new_page, open_as
):
    boss = new_page(**PHONE, timezone_id="America/Chicago")
    boss.goto(f"{server.url}/clubs/")
    tap(boss, "Set up a Spades night", "link")
    boss.select_option("#id_rounds", "2")
    boss.select_option("#id_ending", "1 deals")
    check(boss)
    tap(boss, "Get the link")
    link = boss.input_value("#event-link")
    event = Event.objects.get()
    assert event.zone == "America/Chicago"
    check(boss)

    Event.objects.update(starts_at=timezone.now() + timedelta(minutes=9), break_seconds=4)
    for number in range(23):
        entering.enter(Player.new_guest(f"Player {number}"), event)
    expect(boss.locator("#state")).to_contain_text("23 checked in", timeout=10_000)
    tap(boss, "Start now")
    tables_of(event, 1, 6)

    guest = new_page(**PHONE, timezone_id="Asia/Tokyo")
    set_speed(guest, "instant")
    guest.goto(link)
    expect(guest.locator("#heading time")).to_contain_text("GMT+9")
    guest.fill("#id_nickname", "Kit")
    check(guest)
    tap(guest, "Join in")
    for number in (1, 2):
        matches = tables_of(event, number, 6)
        expect(guest.locator(".goal")).to_contain_text(f"Round {number}", timeout=20_000)
        own = next(match for match in matches if match.table_id in guest.url)
        while (table := store.load(own.table_id)).turn is not None:
            if table.people[table.turn].name == "Kit":
                if guest.is_visible(".your-turn, #sheet[open]"):
                    move(guest, touch=True, wait=False)
                guest.wait_for_timeout(100)
            else:
                with Socket(
                    server, table.id, Player.objects.get(pk=table.people[table.turn].id)
                ) as other:
                    other.make_move()
        expect(guest.locator("#sheet-again")).to_be_visible()
        check(guest)
        check(boss)
        for match in matches:
            play(match)
    guest.click("#sheet-again a")
    for page in (boss, guest):
        expect(page.locator(".champion")).to_contain_text("won!", timeout=10_000)
    check(guest)


def test_an_open_page_offers_only_what_the_night_still_allows(server, open_as):
    boss = User("Sam")
    event = night(4, organiser=boss.player, starts_in=timedelta(minutes=9))
    page = open_as(boss, f"/events/{event.pk}/", PHONE)
    calendar = page.get_by_role("link", name="Add it to your calendar")
    # Without this, a tap would stop a page that is still loading its scripts.
    expect(calendar).to_have_attribute("download", "")
    post(server, boss, f"/events/{event.pk}/organise/", do="start")
    expect(page.locator("#event-link")).to_be_hidden(timeout=10_000)
    expect(calendar).to_be_hidden()
    expect(page.locator("#entering")).to_be_visible()
    post(server, boss, f"/events/{event.pk}/organise/", do="cancel")
    expect(page.locator("#entering")).to_be_hidden(timeout=10_000)
    expect(page.locator("#state")).to_have_text("It was cancelled.")


def test_an_open_page_follows_a_person_into_a_club_and_out_again(server, open_as):
    sam, wen = User("Sam"), User("Wen")
    club = Club.objects.create(name="Fifth Street", rules={}, joining="approval")
    club.members.create(player=sam.player, role="organiser")
    page = open_as(wen, f"/clubs/{club.pk}/", PHONE)
    tap(page, "Ask to join")
    expect(page.locator("main")).to_contain_text("has yet to answer")
    for path, fields, shown in (
        (f"members/{wen.key}/", {"role": "member"}, "No night is set"),
        ("organise/", {"do": "announce", "text": "Bring cake."}, "Bring cake."),
        (f"members/{wen.key}/", {"role": "organiser"}, "Set up a night"),
        (f"members/{wen.key}/", {"role": "removed"}, "has removed you"),
    ):
        post(server, sam, f"/clubs/{club.pk}/{path}", **fields)
        expect(page.get_by_text(shown)).to_be_visible(timeout=10_000)


@pytest.mark.parametrize("screen", [PHONE, DESKTOP], ids=["phone", "desktop"])
def test_every_page_of_clubs_and_events(server, open_as, screen):
    users = [User(name) for name in ("Sam", "Wen", "Nia", "W" * 20)]
    sam, club = (
        users[0],
        Club.objects.create(
            name="The Fifth Street Spades Club",
            rules={},
            joining="approval",
            about="We play on Fridays.",
        ),
    )
    for user, role in zip(users, ("organiser", "member", "member", "asked"), strict=True):
        club.members.create(player=user.player, role=role)
    club.announcements.create(author=sam.player, text="Next week is duplicate.")
    talk.say_in_room(users[1].player, club.room, "Who needs a partner?")
    past = night(8, club=club, format="duplicate", rounds=1, deals=2)
    for match in tables_of(past, 1, 2):
        play(match)
    wait_until(lambda: field_of(past).event.due_at is None)
    room = night(users, club=club, in_room=True, minutes=15, deals=0)
    wait_until(
        lambda: room.matches.update(
            sheet=[{"bids": [0, 3, 4, 3], "tricks": [0, 4, 5, 4]}], scores=[141, 62]
        )
    )
    paths = f"""/clubs/ /clubs/new/ /clubs/{club.pk}/ /clubs/{club.pk}/members/ /events/{room.pk}/
        /events/{room.pk}/rounds/1/tables/1/ /events/{room.pk}/players/ /events/{past.pk}/tv/
        /events/{past.pk}/rounds/1/deals/"""
    page = open_as(users[3], f"/clubs/{club.pk}/", screen)
    check(page)
    page = open_as(sam, "/", screen)
    for path in paths.split():
        page.goto(server.url + path)
        check(page)

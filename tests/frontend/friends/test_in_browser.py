"""Friends, talk and moderation, on a phone and at a desk, against the real server."""

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from community import challenges, talk
from community.models import Presence
from community.moderation import actions, reports
from gameplay.models import Player
from gameplay.tables import store
from spades.rules import Rules
from tests.support import daily
from tests.support.browser import (
    DESKTOP,
    PHONE,
    check,
    move,
    pause_between_presses,
    tap,
)
from tests.support.people import User, friends, game_alone, moderator, table_of
from tests.support.processes import wait_until
from tests.support.tables import ONE_ROUND, finish_in_process

pytestmark = pytest.mark.long
SCREENS = pytest.mark.parametrize("screen", [PHONE, DESKTOP], ids=["phone", "desktop"])


def test_from_a_name_to_partners_at_a_table(open_as):
    sam, wen = User("Sam"), User("Wen")
    Player.objects.filter(pk=sam.id).update(face="beard")
    sams, wens = open_as(sam, "/friends/", DESKTOP), open_as(wen, "/friends/")
    sams.fill("#friends-name", "wen")
    tap(sams, "Ask")
    expect(wens.locator("#waiting-count")).to_contain_text("1")
    check(wens)
    tap(wens, "Accept")
    tap(wens, "Lobby", "link")
    tap(sams, "Invite")
    expect(wens.locator("#news")).to_contain_text("Sam has kept you a seat")
    check(wens)
    expect(sams.locator("[data-seat=N]")).to_contain_text("kept")
    check(sams)
    tap(wens, "Join")
    expect(wens.locator("[data-seat=N]")).to_contain_text("you")
    tap(sams, "Invite a friend")
    sams.fill("#kept-for", "Gran")
    tap(sams, "Keep")
    expect(sams.locator("#seats-said")).to_contain_text("kept for Gran")
    check(sams)
    tap(wens, "Gran")
    expect(wens.locator("[data-seat=N]")).to_contain_text("Gran")


def test_an_open_list_of_friends_shows_who_has_come(open_as):
    sam, wen = friends("Sam", "Wen")
    page = open_as(sam, "/friends/")
    page.clock.install()
    page.reload()
    expect(page.locator("[data-friend] span").first).to_be_empty()
    table = table_of(S=wen, dealt=True, friends_may_watch=True)
    Presence.objects.create(server="a", players=[wen.id], written_at=timezone.now())
    wait_until(lambda: page.clock.run_for(1000) or "Playing" in page.inner_text("[data-friend]"))
    expect(page.locator("[data-friend] a")).to_have_attribute("href", f"/table/{table.pk}/?watch")


def test_a_pair_is_taken_to_its_quick_match(open_as):
    sam, wen = friends("Sam", "Wen")
    alone = table_of(S=wen, access="alone")
    sams, wens = open_as(sam, "/friends/"), open_as(wen, f"/table/{alone.pk}/")
    tap(sams, "Pair up")
    expect(wens.locator("#news")).to_contain_text("Sam asks you")
    check(wens)
    pause_between_presses(wens)
    wens.locator("#news").get_by_role("button", name="Play").click()
    for page in (sams, wens):
        expect(page.locator("#waiting .taken")).to_have_count(2)
    assert sams.url == wens.url


def test_a_family_talks_pauses_and_lets_the_fifth_in(open_as):
    sam, wen, nia, eli, kit = (User(name) for name in ("Sam", "Wen", "Nia", "Eli", "Kit"))
    for user, face in zip((sam, wen, nia, eli), ("cat", "bun", "scarf", "cap"), strict=True):
        user.player.face = face
        user.player.save()
    table = table_of(S=sam, W=wen, N=nia, E=eli, dealt=True, rules=ONE_ROUND, name="Sunday")
    sams, kits = (open_as(one, f"/table/{table.pk}/") for one in (sam, kit))
    tap(kits, "Call next")
    expect(sams.locator(".guidance .line")).to_contain_text("Kit")
    check(kits)
    tap(sams, "Talk")
    sams.fill("#typed", "<b>Good luck</b>")
    tap(sams, "Send")
    expect(kits.locator("#toast")).to_have_text("Sam: <b>Good luck</b>")
    tap(kits, "Talk")
    kits.fill("#typed", "Bid nil!")
    tap(kits, "Send")
    expect(kits.locator("#lines")).to_contain_text("see it after this round")
    sams.reload()
    tap(sams, "Talk")
    expect(sams.locator("#lines p")).to_have_count(1)
    check(sams)
    sams.keyboard.press("Escape")
    tap(sams, "Menu")
    check(sams)
    tap(sams, "Pause")
    expect(kits.locator("#status")).to_have_text("The game is paused")
    check(sams)
    tap(sams, "Resume")
    expect(sams.locator("#resume")).to_be_hidden()
    finish_in_process(table)
    sams.reload()
    expect(sams.locator("#rating")).to_have_text("A friendly game is not rated.")
    tap(sams, "Add as a friend")
    expect(sams.locator("#played-with")).to_contain_text("Asked")
    check(sams)
    kits.reload()
    expect(kits.locator("#rematch")).to_have_text("Keep watching")
    pause_between_presses(sams)
    sams.click("#rematch")
    tap(kits, "Take your seat")
    expect(kits.locator("#waiting .own")).to_contain_text("Kit")
    expect(sams.locator(".unread").last).to_contain_text("1")
    check(sams)


def test_messages_arrive_while_the_page_is_open(open_as):
    sam, wen = friends("Sam", "Wen")
    sams, wens = open_as(sam, f"/people/{wen.key}/talk/"), open_as(wen, f"/people/{sam.key}/talk/")
    for page, text in ((sams, "Tonight?"), (wens, "At eight"), (wens, "At eight")):
        page.fill("#typed", text)
        page.keyboard.press("Enter")
        expect(page.locator("#typed")).to_have_value("")
    expect(sams.locator("#lines p")).to_have_count(3)
    expect(sams.locator("#waiting-count")).to_be_empty()
    check(sams)


def test_a_challenge_from_the_end_of_a_game_to_its_result(open_as):
    sam, wen = friends("Sam", "Wen")
    game = game_alone(sam.player, Rules(round_limit=1))
    sams, wens = open_as(sam, f"/table/{game.at_table_id}/"), open_as(wen, "/friends/")
    expect(sams.locator("#sheet")).to_be_visible()
    check(sams)
    tap(sams, "Challenge a friend", "link")
    tap(sams, "Challenge Wen")
    check(sams)
    tap(wens, "Open", "link")
    check(wens)
    tap(wens, "Play")
    wens.wait_for_selector(".your-turn")
    while move(wens):
        pass
    expect(wens.locator("#rating")).to_have_text("A challenge is not rated.")
    wens.locator("#sheet").get_by_role("link", name="Compare").click()
    expect(wens.locator(".side-by-side")).to_contain_text("Sam")
    check(wens)


@SCREENS
def test_every_page_about_people(server, open_as, screen):
    sam, wen, nia = friends("Sam", "Wen", "W" * 20)
    guest, boss = User("Kit", guest=True), moderator()
    Player.objects.filter(pk=boss.id).update(is_staff=True)
    table = table_of(S=sam, W=wen, N=guest, dealt=True, rules=ONE_ROUND)
    talk.say_at_table(wen.player, store.load(table.pk), "x" * 300)
    finish_in_process(table)
    challenges.challenge(wen.player, sam.player, game_alone(wen.player))
    reports.report(
        sam.player,
        wen.player,
        "talk",
        "It never stops.",
        "a",
        reports.evidence(sam.player, wen.player),
    )
    actions.act(boss.player, wen.player, "warn", "Please keep it short.", "a")
    actions.act(boss.player, nia.player, "warn", "Please keep it short.", "b")
    actions.act(boss.player, guest.player, "suspend", "Three games thrown.", "c")
    daily.scored(daily.day_of(1), 10, sam.player)
    waiting = table_of(S=wen, N=nia, name="Sunday")
    table_of(S=sam, name="Friday"), table_of(S=sam, name="Monday")
    pages = {
        sam: f"""/ /friends/ /profile/ /players/Wen/ /people/{guest.key}/ /account/face/ /lobby/
            /people/{wen.key}/report/ /table/{waiting.pk}/ /about/ /privacy/ /terms/""",
        wen: "/account/notices/",
        guest: "/",
        boss: f"/moderation/ /moderation/log/ /moderation/people/{wen.key}/ /dashboard/people/",
    }
    for user, paths in pages.items():
        page = open_as(user, "/terms/", screen)
        page.click("#more summary")
        check(page)
        for path in paths.split():
            page.goto(server.url + path)
            check(page)
        page.errors[:] = [error for error in page.errors if "a status of 403" not in error]


def test_the_navigation_is_one_row_on_the_narrowest_phone(open_as):
    sam, wen = friends("Sam", "W" * 20)
    talk.say_to_friend(sam.player, wen.player, "Hello")
    page = open_as(wen, "/", PHONE | {"viewport": {"width": 320, "height": 568}})
    assert page.locator(".site-bar").bounding_box()["height"] < 60
    check(page)


def test_a_private_table_is_under_200_kb_before_talk_is_opened(open_as):
    sam, wen = friends("Sam", "Wen")
    Player.objects.update(face="cat")
    sam.player.face = "cat"
    page = open_as(sam, f"/table/{table_of(S=sam, W=wen, dealt=True).pk}/")
    page.wait_for_load_state("networkidle")
    sizes = [request.sizes() for request in page.requests()]
    assert 50_000 < sum(s["responseBodySize"] + s["responseHeadersSize"] for s in sizes) < 200_000

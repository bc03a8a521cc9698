import os
import signal
import time
from contextlib import ExitStack, contextmanager, suppress

import pytest
from playwright.sync_api import expect

from gameplay.models import Game, Player, StoredSeat
from gameplay.tables.protocol import SECONDS_TO_ANSWER_CLOSE
from tests.support.browser import DESKTOP, PHONE, cards, move, open_rules, set_speed, sign_in, sit
from tests.support.tables import Socket, pass_deadline, rigged_table, waiting_table

pytestmark = pytest.mark.long

MARKUP = "<img src=x>&amp;"


@pytest.fixture
def visit(server, new_page):
    def open_at(path, device=DESKTOP, player=None):
        page = new_page(**device)
        set_speed(page, "instant")
        if player:
            sign_in(page, server, player)
        page.goto(path if path.startswith("http") else server.url + path)
        return page

    return open_at


def play_in_turns(pages, until):
    while not until():
        for page in pages:
            if page.is_visible("#sheet-continue") or page.is_visible(".your-turn"):
                move(page, wait=False)


def test_two_people_and_two_bots_finish_a_game_and_one_reconnects_midway(visit):
    host = visit("/lobby/")
    host.get_by_label("Your name").fill("Sam")
    host.get_by_label("Strong").check()
    open_rules(host, "More presets", "Ending")
    host.get_by_label("To 200").check()
    host.get_by_label("With hints").check()
    host.get_by_label("Most rounds").fill("2")
    host.get_by_role("button", name="Open the table").click()
    link = host.get_by_label("Invite with this link").input_value()

    friend = visit(link, PHONE)
    friend.get_by_label("Your name").fill(MARKUP)
    friend.get_by_role("button", name="Join the table").click()
    friend.locator("[data-seat=W]").click()
    expect(host.locator("[data-seat=W]")).to_contain_text(MARKUP)
    host.get_by_role("button", name="Start with bots").click()
    expect(host.locator(".seat.left .name")).to_have_text(MARKUP)

    play_in_turns([host, friend], until=lambda: len(cards(friend, "#hand")) in range(1, 8))
    friend.goto(link.partition("table/")[0])
    friend.get_by_role("link", name="Resume your game").click()
    expect(friend.locator(".seat.right .name")).to_have_text("Sam")
    play_in_turns([host, friend], lambda: all(p.is_visible("#sheet-again") for p in (host, friend)))

    verdicts = [page.inner_text("#sheet-title") for page in (host, friend)]
    assert verdicts[Game.objects.get().winner] == "You win!"
    assert "They win" in verdicts
    assert not StoredSeat.objects.filter(substituted=True).exists()

    for page in (host, friend):
        page.click("#rematch")
    host.get_by_role("button", name="Start with bots").click()
    expect(friend.locator("#hand [data-card]")).to_have_count(13)
    assert (friend.url, Game.objects.count()) == (link, 2)


def test_the_lobby_is_live_and_a_spectator_sees_no_hand(server, visit):
    watcher = visit("/lobby/")
    expect(watcher.locator("#lobby-status")).to_contain_text("None just now")
    table = rigged_table(seats="SN", access="public")
    watcher.get_by_role("button", name="Watch").click()
    with Socket(server, table.pk, table.south) as south:
        south.make_move()
    expect(watcher.locator("#status")).to_have_text("Watching · Nia to bid")
    assert cards(watcher, "main") == []


def test_joining_from_the_lobby_seats_one_once_however_often_one_clicks(visit):
    table, page = waiting_table(access="public"), visit("/lobby/")
    page.get_by_label("Your name").fill("Kit")
    page.get_by_role("button", name="Join").evaluate("join => { join.click(); join.click(); }")
    expect(page.locator(".own")).to_contain_text("Kit")
    assert table.players.count() == 2


def test_signing_in_from_another_tab_keeps_the_seat_and_signing_out_ends_it(server, new_page):
    Player.objects.create_user("Robin", password="a long phrase")
    game = sit(new_page(**PHONE), server, rigged_table(seats="SN"))
    expect(game.locator("#bidding .countdown")).to_be_in_viewport()
    tab = game.context.new_page()
    tab.goto(f"{server.url}/account/sign-in/?next=/profile/")
    tab.get_by_label("Name").fill("robin")
    tab.get_by_label("Password").fill("a long phrase")
    with game.expect_navigation():
        tab.get_by_role("button", name="Sign in").click()
    expect(game.locator("#hand [data-card]")).to_have_count(13)
    tab.get_by_role("button", name="Sign out").click()
    expect(game.get_by_role("heading", name="The game has begun")).to_be_visible()


def test_the_clock_is_on_the_seat_in_turn_and_a_seat_can_be_taken_back(server, new_page, visit):
    table = rigged_table(seats="SN")
    south = sit(new_page(**DESKTOP), server, table)
    north = visit(f"/table/{table.pk}/", player=table.guests["N"])
    expect(north.locator(".seat.top .clock")).to_be_visible()
    move(south, wait=False)
    expect(north.locator(".seat.bottom .clock")).to_be_visible()
    expect(south.locator(".seat.top .clock")).to_be_visible()
    expect(south.locator(".clock:visible")).to_have_count(1)

    pass_deadline(table)
    expect(south.locator(".seat.top")).to_contain_text("a bot is playing")
    north.get_by_role("button", name="Take over").click()
    expect(south.locator(".seat.top .name")).to_have_text("Nia")


def test_table_talk_is_shown_until_it_is_muted(server, new_page):
    table = rigged_table(seats="SN")
    page = sit(new_page(**DESKTOP), server, table)
    with Socket(server, table.pk, table.guests["N"]) as north:
        north.send("say", phrase="hello")
        expect(page.locator(".top .bubble")).to_have_text("Hello!")
        page.get_by_role("button", name="Talk").click()
        page.get_by_label("Mute the others").check()
        north.send("say", phrase="sorry")
        while north.next("said")["phrase"] != "sorry":
            pass
        page.get_by_role("button", name="Good luck!").click()
        expect(page.locator(".bottom .bubble")).to_have_text("Good luck!")
        expect(page.locator(".top .bubble")).to_have_text("Hello!")


def test_a_second_device_takes_over_and_the_first_can_take_it_back(server, new_page):
    table = rigged_table()
    first, second = (sit(new_page(**device), server, table) for device in (DESKTOP, PHONE))
    move(second)
    first.get_by_role("button", name="Play here").click()
    expect(second.locator("#replaced")).to_be_visible()
    expect(first.locator("#status")).to_have_text("Your turn to lead")


@contextmanager
def asleep(browser):
    """Stop every process of the browser, as a phone does with one in the background."""
    listed = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    try:
        for process in listed:
            signal_if_alive(process["id"], signal.SIGSTOP)
        yield
    finally:
        for process in listed:
            signal_if_alive(process["id"], signal.SIGCONT)


def signal_if_alive(process, number):
    with suppress(ProcessLookupError):
        os.kill(process, number)


def test_a_device_that_sleeps_through_the_close_does_not_take_the_seat_back(
    server, browser, new_page
):
    table = rigged_table()
    first = sit(new_page(**PHONE), server, table)
    with ExitStack() as stack:
        with asleep(browser):
            second = stack.enter_context(Socket(server, table.pk, table.south))
            time.sleep(SECONDS_TO_ANSWER_CLOSE + 1)
        expect(first.locator("#replaced")).to_be_visible()
        second.move()
        assert second.view["phase"] == "playing"
    first.errors.clear()  # The browser reports that the server cut it off.

import pytest
from playwright.sync_api import expect

from gameplay.coach.reviews import key_of
from gameplay.models import Player
from tests.support.browser import DESKTOP, PHONE, cards, pause_between_presses, sign_in, visit_table
from tests.support.tables import (
    ONE_ROUND,
    act,
    finish_in_process,
    pass_deadline,
    rigged_table,
    waiting_table,
)

pytestmark = pytest.mark.long


def test_a_late_friend_takes_over_a_bot_and_the_host_removes_them(server, new_page):
    table = rigged_table(seats="SW")
    host, friend = visit_table(new_page(**DESKTOP), server, table), new_page(**PHONE)
    expect(host.locator(".seat.top .bot-mark")).to_be_visible()
    friend.goto(host.url)
    friend.get_by_label("name").fill("Lou")
    friend.get_by_role("button", name="with Sam as partner").tap(no_wait_after=True)
    expect(host.locator("#toast")).to_have_text("Lou takes over from a bot.")
    expect(friend.locator("#hand [data-card]")).to_have_count(13)
    expect(host.locator(".seat.top .bot-mark")).to_be_hidden()
    assert not set(cards(host, "#hand")) & set(cards(friend, "#hand"))

    host.get_by_label("Menu and settings").click()
    expect(host.get_by_role("button", name="Remove Wen")).to_have_count(0)  # The game is rated.
    host.get_by_role("button", name="Remove Lou").dblclick()
    pause_between_presses(host)
    assert not friend.get_by_text("has removed you").count()
    host.get_by_role("button", name="Press again to remove Lou").click()
    expect(friend.get_by_role("heading", level=1)).to_have_text("The host has removed you")
    expect(host.locator(".seat.top .name")).to_contain_text("CogBot")
    friend.get_by_role("button", name="Watch").tap()
    expect(friend.locator(".watching")).to_be_visible()
    expect(friend.locator("#take-seat")).to_have_count(0)


def test_someone_removed_from_a_waiting_room_is_not_invited_to_sit(server, new_page):
    table = waiting_table("SW")
    act(table, "S", "remove", seat="W")
    page = visit_table(new_page(**PHONE), server, table, "W")
    page.get_by_role("button", name="Watch").tap()
    expect(page.locator("#waiting-status")).to_contain_text("has removed you")
    expect(page.locator("#waiting")).not_to_contain_text("Sit here")


def test_after_play_again_a_spectators_review_is_of_the_game_that_they_watched(server, new_page):
    table = rigged_table(seats="SW", rules=ONE_ROUND)
    finish_in_process(table)
    page = new_page(**DESKTOP)
    sign_in(page, server, Player.new_guest())
    page.goto(f"{server.url}/table/{table.pk}/")
    expect(page.locator("#sheet-again")).to_be_visible()
    link = page.locator("#sheet-again .to-review").get_attribute("href")
    for kind in ("rematch", "start"):
        act(table, "S", kind)
    finish_in_process(table)
    page.goto(link)
    assert page.url == f"{server.url}/review/{key_of(table.game)}/"


def test_a_quick_match_played_again_counts_down_and_waits_for_those_who_read_the_scores(
    server, new_page
):
    table = rigged_table(seats="SW", access="quick", rules=ONE_ROUND)
    finish_in_process(table)
    eager, reader = (visit_table(new_page(**PHONE), server, table, seat) for seat in "SW")
    expect(reader.locator("#sheet-again")).to_be_visible()
    eager.tap("#rematch")
    expect(eager.locator("#waiting-status")).to_contain_text("Starting in")
    expect(reader.locator("#sheet-rematch")).to_contain_text("starts in a few seconds")
    expect(eager.locator("[data-seat=W]")).to_contain_text("away")
    reader.tap("#rematch")
    expect(eager.locator("[data-seat=W]")).not_to_contain_text("away")
    pass_deadline(table)
    for page in (eager, reader):
        expect(page.locator("#hand [data-card]")).to_have_count(13)


def test_leaving_a_waiting_room_leads_to_the_lobby_even_if_that_is_slow(server, new_page):
    page = visit_table(new_page(**PHONE), server, waiting_table())

    def after_the_news_of_the_close(route):
        answer = route.fetch(max_redirects=0)
        page.wait_for_timeout(1500)
        route.fulfill(response=answer)

    page.route("**/leave/", after_the_news_of_the_close)
    page.tap("#waiting >> text=Leave")
    expect(page.locator(".message")).to_have_text("You left the table.")
    assert page.url.endswith("/lobby/")

import pytest
from playwright.sync_api import expect

from tests.support.browser import DESKTOP, PHONE, cards, visit_table
from tests.support.tables import rigged_table, waiting_table

pytestmark = pytest.mark.long


def test_a_late_friend_takes_over_a_bot_and_the_host_removes_them(server, new_page):
    table = rigged_table(seats="SW")
    host, friend = visit_table(new_page(**DESKTOP), server, table), new_page(**PHONE)
    expect(host.locator(".seat.top .bot-mark")).to_be_visible()
    friend.goto(host.url)
    friend.get_by_label("name").fill("Lou")
    friend.get_by_role("button", name="with Sam as partner").tap()
    expect(friend.locator("#hand [data-card]")).to_have_count(13)
    expect(host.locator("#toast")).to_have_text("Lou takes over from a bot.")
    expect(host.locator(".seat.top .bot-mark")).to_be_hidden()
    assert not set(cards(host, "#hand")) & set(cards(friend, "#hand"))

    host.get_by_label("Menu and settings").click()
    expect(host.get_by_role("button", name="Remove Wen")).to_have_count(0)  # The game is rated.
    host.get_by_role("button", name="Remove Lou").click()
    host.get_by_role("button", name="Press again to remove Lou").click()
    expect(friend.get_by_role("heading", level=1)).to_have_text("The host has removed you")
    expect(host.locator(".seat.top .name")).to_contain_text("CogBot")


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

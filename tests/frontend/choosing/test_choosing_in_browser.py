import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from frontend.choosing.presets import with_changes
from frontend.choosing.switches import GROUPS
from spades.plain_rules import sentences
from spades.rules import Rules
from tests.support.browser import DESKTOP, PHONE, open_rules
from tests.support.choosing import TOURNAMENT, opened_rules
from tests.support.tables import waiting_table

pytestmark = pytest.mark.long


def switch(page, label):
    return page.get_by_label(label, exact=True)


def open_the_table(page):
    page.get_by_role("button", name="Open the table").click()
    page.wait_for_url("**/table/*/")
    return opened_rules()


def test_a_preset_sets_the_switches_and_a_change_makes_rules_that_are_remembered(server, new_page):
    page = new_page(**PHONE)
    page.goto(f"{server.url}/lobby/")
    open_rules(page, "Nil", "Ending")
    page.get_by_label("Tournament").check()
    expect(switch(page, "Goal")).to_have_value("350")
    expect(switch(page, "Nil")).to_have_value("off")
    expect(page.locator("#rules-words li")).to_have_text(sentences(TOURNAMENT))
    switch(page, "Goal").fill("200")
    expect(page.locator("#rules-chosen")).to_have_text("Your own rules Tournament to 200")
    page.reload()
    expect(switch(page, "Goal")).to_have_value("200")
    assert open_the_table(page) == with_changes("tournament", {"goal": 200})

    page.goto(server.url)
    expect(page.locator("#rules-chosen")).to_have_text("Your last rules Tournament to 200")
    page.get_by_role("link", name="Back to Classic").click()
    expect(page.locator("#rules-chosen")).to_have_text("Rules Classic to 500")
    expect(page.locator("[name=nil]")).to_have_value("on")


def test_a_switch_that_does_not_apply_is_hidden_and_comes_back_as_it_was(server, new_page):
    page = new_page(**DESKTOP)
    page.goto(f"{server.url}/lobby/?preset=nil-with-passing")
    open_rules(page, "Nil")
    passing = switch(page, "Cards passed on a nil")
    passing.select_option("3")
    switch(page, "Nil").select_option("Not allowed")
    expect(passing).to_be_hidden()
    expect(switch(page, "Blind nil")).to_be_hidden()
    switch(page, "Nil").select_option("Allowed")
    expect(passing).to_have_value("3")
    switch(page, "Variant").select_option("Solo")
    assert open_the_table(page) == Rules(variant="solo")


def test_a_copied_link_shows_a_friend_the_same_rules(server, new_page):
    page = new_page(**DESKTOP, permissions=["clipboard-read", "clipboard-write"])
    page.goto(f"{server.url}/lobby/")
    page.locator(".chooser > summary").press("Enter")
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowDown")
    switch(page, "Deck").select_option("Jokers")
    page.get_by_role("button", name="Copy link to these rules").press("Enter")
    expect(page.locator("#rules-copied")).to_have_text("Link copied.")
    link = page.evaluate("navigator.clipboard.readText()")
    assert link == f"{server.url}/?preset=joker-joker-deuce&deck=jokers"

    friend, rules = new_page(**PHONE), with_changes("joker-joker-deuce", {"deck": "jokers"})
    friend.goto(link)
    expect(friend.locator("#rules-words li")).to_have_text(sentences(rules))
    friend.get_by_role("link", name="Play with people").click()
    friend.wait_for_url("**/lobby/?*")
    expect(friend.locator("#rules-words li")).to_have_text(sentences(rules))


def test_rules_are_chosen_read_and_mended_without_javascript(server, new_page):
    page = new_page(**PHONE, java_script_enabled=False)
    page.goto(f"{server.url}/lobby/")
    open_rules(page, "Bidding")
    page.get_by_label("Tournament").check()
    switch(page, "Variant").select_option("Solo")
    page.get_by_role("button", name="Open the table").click()
    expect(page.get_by_role("alert")).to_have_text(
        "Solo has no partner to settle a side's bid with."
    )
    page.errors[:] = [error for error in page.errors if "a status of 400" not in error]
    open_rules(page, "Bidding")
    switch(page, "Bid as a side").select_option("No")
    page.get_by_role("button", name="Update the words").click()
    rules = with_changes("tournament", {"variant": "solo", "bids_by_side": False})
    expect(page.locator("#rules-words li")).to_have_text(sentences(rules))
    assert open_the_table(page) == rules


def test_the_lobby_lists_a_tables_preset_or_its_house_rules(server, new_page):
    waiting_table(access="public", rules=TOURNAMENT)
    waiting_table(access="public", rules=Rules(nil=False, boston=True))
    page = new_page(**PHONE)
    page.goto(f"{server.url}/lobby/")
    expect(page.locator("#open-tables")).to_contain_text("Tournament to 350")
    expect(page.locator("#open-tables")).to_contain_text("House rules: no nil, a Boston wins")


@pytest.mark.parametrize("screen", [PHONE, DESKTOP], ids=["phone", "desktop"])
@pytest.mark.parametrize("path", ["/", "/lobby/"])
def test_the_unfolded_choices_are_accessible_and_fit_the_screen(server, new_page, screen, path):
    page = new_page(**screen, reduced_motion="reduce")
    page.goto(f"{server.url}{path}?boston=true&misspelt=1")
    open_rules(page, "More presets", *GROUPS)
    assert [rule["id"] for rule in Axe().run(page).response["violations"]] == []
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]

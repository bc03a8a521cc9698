import re

import pytest
from playwright.sync_api import expect

from tests.support.browser import DESKTOP, PHONE, cards, move, press, sit, wait_to_be_asked
from tests.support.tables import ONE_ROUND, rigged_table

pytestmark = pytest.mark.long

SCREENS = pytest.mark.parametrize("screen", [PHONE, DESKTOP], ids=["phone", "desktop"])


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@SCREENS
def test_a_learner_takes_hints_then_reviews_the_game_and_shares_it(server, new_page, screen):
    table = rigged_table(rules=ONE_ROUND, level="expert", hints=True)
    page = sit(new_page(**screen), server, table)
    page.click("#bidding .ask-hint")
    expect(page.locator("#bid-hint-title")).to_contain_text("The coach would bid")
    assert sorted(cards(page, "#bid-hint")) == sorted(cards(page, "#hand"))
    expect(page.locator("#bid-hint-body")).to_contain_text("nil")
    page.click("#bid-hint .primary")
    press(page, "#bids input[value='9']")
    press(page, "#make-bid")
    wait_to_be_asked(page)

    page.click("#ask-hint")
    expect(page.locator("#tip")).to_contain_text("Play the")
    press(page, "#hand .hinted.playable")
    expect(page.locator("#tip")).to_be_empty()
    wait_to_be_asked(page)
    while move(page):
        pass

    page.click("#sheet-again >> text=Review")
    expect(page.locator("#analysing")).to_be_hidden(timeout=60_000)
    expect(page.locator("#question")).to_contain_text("What would you bid?")
    assert len(cards(page, "#board")) == 13
    page.click("#try-bids >> text=10")
    expect(page.locator("#question .costs")).to_contain_text("lowers the chance of winning")
    assert "coach would" not in page.inner_text("main")
    page.click("#show-answer")
    expect(page.locator("#question .agrees")).to_contain_text("The coach would bid")
    expect(page.locator("#graph svg .costly").first).to_be_visible()
    page.click("#lessons li:has-text('You bid 9') button")
    assert len(cards(page, "#board")) == 52
    expect(page.locator("#comment .costs")).to_contain_text("The coach would bid")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#comment")).to_contain_text("FoxBot bid")
    expect(page.locator("#comment")).to_contain_text("most often")
    page.click("#next-decision")
    assert len(cards(page, "#board .played")) == 1
    assert fits(page)
    expect(page.locator("#accuracy")).to_contain_text("A bid")
    page.click("#comment >> text=Show me")
    expect(page.locator("#show-me")).to_contain_text("this round scores")
    page.click("#show-me >> text=Close")
    board = page.get_attribute("#comment a", "href")

    friend = new_page(**screen)
    friend.goto(page.url)
    expect(friend.locator("#comment")).to_contain_text("Sam played the")
    friend.goto(server.url + board)
    expect(friend.locator("#turn")).to_have_text("South to play")


def test_a_slow_coach_is_said_to_be_slow_and_holds_up_no_move(server, new_page):
    page = sit(new_page(**PHONE), server, rigged_table(rules=ONE_ROUND, hints=True))
    with server.frozen("work"):
        page.tap("#bidding .ask-hint")
        expect(page.locator("#toast")).to_contain_text("The coach is still thinking")
        page.wait_for_timeout(4000)  # Longer than other notices last.
        expect(page.locator("#toast")).to_contain_text("The coach is still thinking")
        move(page)
        page.tap("#ask-hint")
        expect(page.locator("#tip")).to_be_empty()
    expect(page.locator("#tip")).to_contain_text("Play the", timeout=60_000)
    expect(page.locator("#bid-hint")).to_be_hidden()
    assert not page.inner_text("#toast")


def test_a_rated_game_offers_no_hint(server, new_page):
    page = sit(new_page(), server, rigged_table())
    page.keyboard.press("h")
    assert page.locator(".ask-hint").count() == 0


@SCREENS
def test_the_adviser_takes_a_picked_hand_and_draws_its_reasoning(server, new_page, screen):
    page = new_page(**screen)
    page.goto(f"{server.url}/adviser/")
    for card in "AS KS JS 6S 2S AH QH QD KC 9C 5C 4C".split():  # noqa: SIM905
        page.check(f"#picker [value='{card}']")
    page.click("text=Advise me")
    expect(page.locator(".error")).to_contain_text("this has 12: add 1 more")
    page.check("#picker [value='3C']")
    page.click("text=Advise me")
    expect(page.locator(".verdict")).to_have_text(re.compile("Bid [56]"))
    expect(page.locator("#alternative")).to_be_visible()
    page.click("#working summary")
    expect(page.locator("#worth [data-card]")).to_have_count(13)
    expect(page.locator("#curve .now")).to_be_visible()
    assert fits(page)


@SCREENS
def test_the_advisers_picker_follows_the_deck(server, new_page, screen):
    page = new_page(**screen)
    page.goto(f"{server.url}/adviser/?hand=AKJ62.AQ.Q.K9542")
    page.select_option("#id_deck", "jokers-deuces")
    expect(page.locator("#picked")).to_have_text("12 of 13")  # That deck has no two of clubs.
    page.check("#picker [value='BJ']")
    page.select_option("#id_variant", "solo")
    expect(page.locator("#solo-help")).to_be_visible()
    page.click("text=Advise me")
    expect(page.locator("#id_hand")).to_have_value("B2AKJ6.AQ.Q.K954")
    expect(page.locator("#worth [data-card]").first).to_have_attribute("data-card", "BJ")
    expect(page.locator(".verdict")).to_have_count(1)
    assert fits(page)

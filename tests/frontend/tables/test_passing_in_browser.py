import pytest
from playwright.sync_api import expect

from spades.rules import Rules
from spades.seats import WEST
from tests.support.browser import (
    DESKTOP,
    PHONE,
    cards,
    move,
    press,
    said,
    sit,
    visible_point,
    visit_table,
    wait_to_be_asked,
)
from tests.support.tables import finish_in_process, rearranged, rigged_table

pytestmark = pytest.mark.long

CHOSEN = "#hand [aria-pressed=true]"


def marked(page, selector):
    return set(page.locator(selector).evaluate_all("all => all.map(e => e.dataset.card)"))


def test_a_nils_partner_holds_16_cards_on_a_phone_and_a_reload_returns_to_them(server, new_page):
    table = rearranged(rigged_table(rules=Rules(nil_pass=3), hints=True), dealer=WEST, bids=[0, 3])
    page = sit(new_page(**PHONE), server, table)
    move(page, touch=True)
    held, received = cards(page, "#hand"), marked(page, "#hand .received")
    assert (len(held), len(received)) == (16, 3)

    page.reload()
    wait_to_be_asked(page)
    assert (cards(page, "#hand"), marked(page, "#hand .received")) == (held, received)
    expect(page.locator("#passing")).to_contain_text("Partner bid nil, and gave you")
    assert all(0 < visible_point(page, f"#hand [data-card='{card}']")[0] < 360 for card in held)

    page.tap("#passing .ask-hint")
    expect(page.locator("#hand .hinted")).to_have_count(3)
    advised = marked(page, "#hand .hinted")
    for card in [*advised, min(set(held) - advised)]:
        press(page, f"#hand [data-card='{card}']", touch=True)
    expect(page.locator("#toast")).to_contain_text("You have chosen 3")
    press(page, "#make-pass", touch=True)
    expect(page.locator("#note")).to_contain_text(", and gave")
    assert set(cards(page, "#hand")) == set(held) - advised


def test_cards_are_passed_by_keyboard_and_the_reviews_hands_follow_them(server, new_page):
    table = rigged_table(rules=Rules(nil_pass=2, round_limit=1, first_trick_clubs=True))
    page = sit(new_page(**DESKTOP), server, table)
    dealt = cards(page, "#hand")
    page.keyboard.type("n\n")
    page.wait_for_selector(".playable:focus")
    for key in ["Enter", "ArrowRight", "Space", "Space"]:
        page.keyboard.press(key)
    assert marked(page, CHOSEN) == {dealt[0]}
    expect(page.locator("#make-pass")).to_be_disabled()
    for key in ["End", "Enter", "Tab", "Enter"]:
        page.keyboard.press(key)
    page.wait_for_selector(".playable:focus:not([aria-pressed])")
    assert any(line.startswith("You give Partner the") for line in said(page))
    assert any(line.startswith("Partner gives you the") for line in said(page))
    expect(page.get_by_role("button", name="from partner")).to_have_count(2)
    exchanged = cards(page, "#hand")

    page.goto(server.url)
    finish_in_process(table)
    page.goto(f"{server.url}/table/{table.pk}/review/#S0")
    expect(page.locator("#analysing")).to_be_hidden(timeout=60_000)
    page.click("#next-decision")
    expect(page.locator("#comment")).to_contain_text("You passed the")
    expect(page.locator("#comment")).to_contain_text("The coach")
    assert cards(page, ".holder.bottom") == dealt[1:-1]
    assert {dealt[0], dealt[-1]} == marked(page, ".holder.top .received")
    page.keyboard.press("ArrowRight")
    assert cards(page, ".holder.bottom") == exchanged
    page.press("#move", "End")
    expect(page.locator("#comment")).to_contain_text("The round scores")
    assert cards(page, ".held") == []


def test_an_opponent_sees_only_that_cards_are_passed(server, new_page):
    table = rearranged(rigged_table(rules=Rules(nil_pass=2), seats="SW"), bids=[0, 3, 4, 3])
    west = visit_table(new_page(**DESKTOP), server, table, "W", speed="fast")
    expect(west.locator("#status")).to_have_text("Sam to pass cards")
    press(west, "#hand .card")
    expect(west.locator("#toast")).to_contain_text("once the passing is over")
    move(sit(new_page(**DESKTOP), server, table))
    expect(west.locator("#status")).to_have_text("Sam to play")
    assert said(west)[-2:] == ["Sam gives CogBot 2 cards.", "CogBot gives Sam 2 cards."]
    assert (marked(west, ".received"), west.text_content("#note")) == (set(), "")

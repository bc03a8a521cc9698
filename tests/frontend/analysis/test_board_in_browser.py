import pytest
from playwright.sync_api import expect

from tests.support.browser import DESKTOP, PHONE, cards, check, press, sit
from tests.support.tables import rearranged, rigged_table

pytestmark = pytest.mark.long


def test_a_position_is_set_up_tried_and_played_on_by_touch(server, new_page):
    page = new_page(**PHONE, reduced_motion="reduce")
    page.goto(f"{server.url}/analysis/")
    page.fill("#id_south", "K4 Q93 J72 A8652")
    page.select_option("#id_dealer", "N")
    page.fill("#id_bids", "3 3 4 3")
    page.fill("#id_plays", "AH")
    check(page)
    page.tap("#set-up .buttons .primary")
    expect(page.locator("#turn")).to_have_text("South to play")
    expect(page.locator("#about")).to_contain_text("North, East and West are a guess")
    assert len(cards(page, "#board")) == 14
    check(page)

    page.tap("#moves [value=QH]")
    expect(page.locator("#turn")).to_have_text("West to play")
    friend = new_page(**DESKTOP)
    friend.goto(page.url)
    expect(friend.locator("#turn")).to_have_text("West to play")
    friend.click("#open-hands")
    assert len(cards(friend, "#board")) == 52
    page.tap("#back")
    expect(page.locator("#turn")).to_have_text("South to play")

    page.tap("#play-on")
    expect(page.locator("#turn")).to_have_text("Your turn to play")
    press(page, "#board button[data-card='3H']", touch=True)
    expect(page.locator("#analysis[aria-busy=false] .bottom .held .card")).to_have_count(
        12, timeout=15_000
    )
    expect(page.locator("#advice")).to_be_empty()


def test_show_me_at_a_table_plays_a_guessed_line_for_each_card(server, new_page):
    table = rigged_table(hints=True)
    rearranged(table, bids=(3, 3, 3, 3))
    page = sit(new_page(**PHONE), server, table)
    page.tap("#ask-hint")
    page.tap("#tip .show-me")
    expect(page.locator("#show-me")).to_contain_text("The other hands are a guess")
    assert set(cards(page, "#show-me .holder.bottom")) < set(cards(page, "#hand"))
    expect(page.locator("#show-me .played .card")).to_have_count(3)
    page.tap("#show-me >> text=Pause")
    check(page)
    page.select_option("#show-me select", index=1)
    expect(page.locator("#show-me [aria-pressed=true]")).to_contain_text("Or ")
    page.tap("#show-me >> text=Close")
    page.tap("[data-opens=menu]")
    page.check("[name=felt][value=blue]")
    page.check("[name=back][value=red]")
    page.reload()
    expect(page.locator("body[data-felt=blue][data-back=red]")).to_be_visible()

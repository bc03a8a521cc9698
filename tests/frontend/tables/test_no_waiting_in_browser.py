"""The ways to spend less time waiting, and the help that an unrated game has."""

import json

import pytest
from playwright.sync_api import expect

from gameplay.models import StoredRound
from tests.support.browser import (
    DESKTOP,
    PHONE,
    PHONE_ON_ITS_SIDE,
    cards,
    check,
    move,
    press,
    sit,
    visible_point,
    wait_to_be_asked,
)
from tests.support.tables import ONE_ROUND, rigged_table, with_top_spades

pytestmark = pytest.mark.long


def with_settings(page, **settings):
    stored = json.dumps(json.dumps({"speed": "instant"} | settings))
    page.add_init_script(f"localStorage['spades.settings'] ??= {stored}")
    return page


def test_a_card_chosen_ahead_is_played_and_a_tap_skips_to_it(server, new_page):
    page = sit(new_page(**PHONE), server, with_top_spades(rigged_table()))
    move(page)
    page.evaluate("""async () => {
        (await import("/static/frontend/js/tables/settings.js")).settings.speed = "slow";
        const wait = setTimeout;
        window.setTimeout = (then, ms) => wait(then, ms < 2000 ? 600_000 : ms);
    }""")  # From now on only a tap ends a pause.
    press(page, "#hand [data-card=AH]", touch=True)
    expect(page.locator("#trick .card")).to_have_count(1)
    press(page, "#hand [data-card='5S']", touch=True)
    expect(page.locator("#hand .ahead")).to_have_attribute("data-card", "5S")
    page.touchscreen.tap(180, 160)
    expect(page.locator("#trick .winning")).to_have_attribute("data-card", "AH")
    page.touchscreen.tap(180, 160)
    expect(page.locator("#trick [data-card='5S']")).to_be_visible()


def test_a_forced_card_plays_itself_and_a_claim_ends_the_round(server, new_page):
    page = with_settings(new_page(**PHONE), playsForced=True)
    move(sit(page, server, with_top_spades(rigged_table(rules=ONE_ROUND))))
    expect(page.locator("#claim")).to_contain_text("Take the last 12 tricks")
    page.tap("#claim")
    expect(page.locator("#sheet-rows")).to_contain_text("took\u00a013")
    assert StoredRound.objects.get().claimed_at == 4


def test_cards_are_dragged_sorted_either_way_and_taken_back(server, new_page):
    page = sit(new_page(**DESKTOP), server, rigged_table(hints=True))
    expect(page.locator("#bids :focus")).to_have_count(0)
    move(page)
    hand, (x, y) = cards(page, "#hand"), visible_point(page, "#hand .playable")
    for lift, left in ((30, 13), (200, 12)):
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x, y - lift, steps=3)
        page.mouse.up()
        expect(page.locator("#hand .card")).to_have_count(left)
    wait_to_be_asked(page)
    page.keyboard.press("u")
    expect(page.locator("#hand .card")).to_have_count(13)
    assert cards(page, "#hand") == hand

    page.get_by_label("Menu and settings").click()
    page.get_by_label("Low to high").check()
    page.mouse.click(5, 5)
    expect(page.locator("#menu")).to_be_hidden()
    spades = [card for card in hand if "S" in card]
    assert cards(page, "#hand")[: len(spades)] == spades[::-1]


def overlap(one, another):
    return all(
        one[start] < another[start] + another[size] and another[start] < one[start] + one[size]
        for start, size in (("x", "width"), ("y", "height"))
    )


@pytest.mark.parametrize("screen", [PHONE, PHONE_ON_ITS_SIDE], ids=["upright", "on its side"])
def test_a_hint_covers_no_name_plate_score_or_counter_on_a_phone(server, new_page, screen):
    page = with_settings(new_page(**screen), counter=True)
    sit(page, server, with_top_spades(rigged_table(hints=True)))
    move(page)
    move(page)
    page.reload()
    expect(page.locator("#counter s")).to_have_count(4)
    expect(page.locator(".seat.left .out-of")).to_contain_text("Out of hearts")
    page.tap("#ask-hint")
    page.tap("#tip .term >> text=boss")
    expect(page.locator(".meaning")).to_contain_text("no other player can beat")
    tip = page.locator("#tip").bounding_box()
    for part in page.locator(".plate, .scoreboard, #counter, #undo").all():
        assert not overlap(tip, part.bounding_box())
    plates_above = ".plate" if screen is PHONE else ".seat:not(.bottom) .plate"
    for plate in page.locator(plates_above).all():
        box = plate.bounding_box()
        assert box["y"] + box["height"] <= tip["y"]
    check(page)


def test_a_rated_game_has_no_counter_or_undo_and_its_end_shows_the_rating(server, new_page):
    page = with_settings(new_page(**PHONE), counter=True)
    sit(page, server, with_top_spades(rigged_table((190, 0))))
    move(page)
    move(page)
    assert page.locator("#counter, #undo, .out-of b").count() == 0
    page.tap("#claim")
    expect(page.locator("#rating")).to_contain_text("+")
    expect(page.locator("#best-moment")).to_contain_text("In round 1 you")
    page.keyboard.press("Escape")
    page.tap("#again >> text=Play again")
    expect(page.locator("#bidding")).to_be_visible()
    expect(page.locator("#again")).to_be_hidden()

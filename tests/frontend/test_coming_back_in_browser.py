"""The daily deal, puzzles and flags, as a person on a phone meets them."""

import pytest
from playwright.sync_api import expect

from gameplay.models import DailyAttempt, FlaggedMove, Player, Puzzle
from gameplay.puzzles.collection import shipped_puzzles
from tests.support.browser import (
    PHONE,
    PHONE_ON_ITS_SIDE,
    check,
    move,
    press,
    set_speed,
    sign_in,
    wait_to_be_asked,
)
from tests.support.daily import day_of
from tests.support.processes import wait_until

pytestmark = pytest.mark.long


def test_a_guest_plays_the_daily_deal_flags_a_bot_and_reviews_it(server, new_page):
    day_of()
    page = new_page(**PHONE)
    set_speed(page, "instant")
    page.goto(server.url)
    page.get_by_role("link", name="Daily", exact=True).tap()
    page.get_by_role("button", name="Play today's deals").tap()
    wait_to_be_asked(page)
    for _ in range(3):
        move(page, touch=True)
    page.reload()
    wait_to_be_asked(page)
    check(page)
    page.tap(".seat.top .flag")
    expect(page.locator("#toast")).to_contain_text("is flagged as a bad play")
    page.tap("#show-last-trick")
    page.locator("#last-trick-cards button:visible").first.tap()
    expect(page.locator("#flagged")).to_contain_text("Thanks")
    page.keyboard.press("Escape")
    while move(page, touch=True):
        pass
    page.locator("#sheet").get_by_role("link", name="See how you did").tap()
    expect(page.locator("#place")).to_contain_text("1st")
    score = f"{DailyAttempt.objects.get().score:+d}".replace("-", "−")
    expect(page.locator(".by-deal tbody td").nth(3)).to_have_text(score)
    check(page)

    page.get_by_role("link", name="Trick").first.tap()
    expect(page.locator("#comment")).to_contain_text("The coach", timeout=60_000)
    expect(page.locator("#deals-checked")).to_contain_text("all 3 deals follow")
    expect(page.locator("#flagging")).to_be_hidden()
    while page.is_hidden("#flagging"):
        page.tap("#forward")
    page.tap("#flagging button")
    expect(page.locator("#flagging")).to_contain_text("Thanks")
    check(page)

    wait_until(lambda: not FlaggedMove.objects.filter(kind="").exists())
    FlaggedMove.objects.update(daily=day_of(1))
    sign_in(page, server, Player.objects.create_superuser("admin"))
    page.goto(f"{server.url}/dashboard/flags/")
    expect(page.locator(".flagged li")).to_have_count(FlaggedMove.objects.count())
    check(page)


@pytest.mark.parametrize("theme", ["cover", "bid"])
def test_a_puzzle_is_solved_and_the_next_is_missed(server, new_page, theme):
    page = new_page(**PHONE)
    page.goto(f"{server.url}/puzzles/?theme={theme}")
    for is_right in (True, False):
        page.wait_for_selector("[name=move]")
        check(page)
        puzzle = Puzzle.objects.get(pk=page.url.split("/")[4], theme=theme)
        chosen = f"[name=move][value='{puzzle.answers[0] if is_right else min(puzzle.costs)}']"
        page.locator(chosen).scroll_into_view_if_needed()
        press(page, chosen, touch=True)
        expect(page.locator("#result")).to_contain_text("Right" if is_right else "The answer is")
        expect(page.locator("#result")).to_be_focused()
        check(page)
        page.get_by_role("link", name="Next puzzle").tap()


@pytest.mark.parametrize("screen", [PHONE, PHONE_ON_ITS_SIDE], ids=["upright", "on its side"])
def test_a_long_hand_is_in_view_and_can_be_played_by_arrow_keys(server, new_page, screen):
    puzzle = next(one for one in shipped_puzzles() if 0 < len(one.position["plays"]) < 9)
    page = new_page(**screen)
    page.goto(f"{server.url}/puzzles/{puzzle.key}/")
    expect(page.locator(".held .card")).to_have_count(13)
    expect(page.locator(".held .card").last).to_be_in_viewport(ratio=0.9)
    for key in ("ArrowRight", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#result")).to_be_visible()
    check(page)

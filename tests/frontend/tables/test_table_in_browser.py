import pytest
from playwright.sync_api import expect

from gameplay.coach.reviews import key_of
from gameplay.models import Game, StoredRound
from gameplay.rounds.store import read_rounds
from tests.support.browser import (
    DESKTOP,
    PHONE,
    PHONE_ON_ITS_SIDE,
    cards,
    move,
    press,
    set_speed,
    shown_scores,
    sit,
    visible_point,
    wait_to_be_asked,
)
from tests.support.processes import Server
from tests.support.tables import ONE_ROUND, rigged_table


def test_a_visitor_clicks_play_and_plays_a_whole_game(server, new_page):
    page = new_page(**DESKTOP)
    set_speed(page, "instant")
    page.goto(server.url)
    page.get_by_role("button", name="Play").click()
    wait_to_be_asked(page)
    while move(page):
        pass

    game = Game.objects.get()
    rounds = [record.round for _, record in read_rounds(StoredRound.objects.order_by("number"))]
    assert page.locator("#sheet-rounds button").count() == len(rounds)
    assert shown_scores(page) == rounds[-1].standing_after.scores
    expect(page.locator("#sheet-title")).to_have_text(["You win!", "They win"][game.winner])

    page.click("#rematch")
    page.wait_for_selector(".your-turn")
    assert (shown_scores(page), Game.objects.count()) == ((0, 0), 2)
    assert [len(one.shuffle["randomness"]) for one in Game.objects.all()] == [1, 1]

    page.goto(f"{server.url}/review/{key_of(game)}/")
    expect(page.locator("#deals-checked")).to_contain_text("so the site could not choose it")
    game.rounds.filter(number=len(rounds)).update(misdeals=1)
    page.reload()
    expect(page.locator("#deals-checked")).to_contain_text(f"failed: round {len(rounds)} does not")


@pytest.mark.parametrize("device", [PHONE, PHONE_ON_ITS_SIDE], ids=["portrait", "landscape"])
def test_a_round_by_touch_on_a_phone_never_scrolls(server, new_page, device):
    page = sit(new_page(**device), server, rigged_table(rules=ONE_ROUND))
    while move(page, touch=True):
        size = page.evaluate("(e => [e.scrollWidth, e.scrollHeight])(document.documentElement)")
        assert size == list(device["viewport"].values())
    assert StoredRound.objects.exists()


def test_a_round_by_keyboard_with_announcements(server, new_page):
    page = sit(new_page(**DESKTOP), server, rigged_table())
    page.keyboard.type("4\n")
    expect(page.get_by_role("log")).to_contain_text("You bid 4.")
    for _ in range(13):
        page.wait_for_selector(".playable:focus")
        page.keyboard.press("Enter")
    expect(page.get_by_role("log")).to_contain_text("the trick")
    page.wait_for_selector("#sheet-continue button:focus")
    page.keyboard.press("Enter")
    page.wait_for_selector(".prompt :focus")
    expect(page.locator("#round")).to_have_text("Round 2")


def test_an_illegal_card_is_dimmed_and_says_why(server, new_page):
    page = sit(new_page(**DESKTOP), server, rigged_table())
    move(page)
    assert page.locator("#hand .illegal").count() == sum("S" in c for c in cards(page, "#hand")) > 0
    press(page, "#hand .illegal")
    expect(page.locator("#toast")).to_contain_text("Spades are not broken")
    assert len(cards(page, "#hand")) == 13


def test_play_runs_clockwise_and_the_dealer_bids_last(server, new_page):
    page = sit(new_page(**DESKTOP), server, rigged_table())
    expect(page.locator(".seat.right .dealer")).to_be_visible()
    move(page)
    names = page.locator(".seat:not(.bottom) .name").all_text_contents()
    assert names == ["JetBot", "CogBot (your partner)", "RexBot"]
    bids = [
        line for line in page.locator("#announcements p").all_text_contents() if " bids " in line
    ]
    assert [line.split(" bids ")[0] for line in bids] == ["JetBot", "Partner", "RexBot"]
    left, top, right = (
        page.locator(f".seat.{at}").bounding_box() for at in ("left", "top", "right")
    )
    assert left["x"] < top["x"] < right["x"]


def test_a_card_is_never_in_two_places_and_a_double_click_plays_one(server, new_page):
    page = sit(new_page(**DESKTOP), server, rigged_table(), speed="fast")
    move(page)
    page.evaluate("""() => new MutationObserver(() => {
        const shown = [...document.querySelectorAll("main [data-card]")].map(e => e.dataset.card);
        if (new Set(shown).size < shown.length) console.error("A card shows twice");
    }).observe(document.body, {childList: true, subtree: true})""")
    led = page.locator("#hand .playable").first.get_attribute("data-card")
    page.mouse.dblclick(*visible_point(page, "#hand .playable"))
    wait_to_be_asked(page)
    assert len(cards(page, "#hand")) == 12
    page.get_by_role("button", name="Last trick").click()
    assert cards(page, "#last-trick")[0] == led


def test_blind_nil_is_asked_over_face_down_cards(server, new_page):
    page = sit(new_page(**PHONE), server, rigged_table(scores=(0, 120)))
    assert (cards(page, "#hand"), page.locator("#hand .back").count()) == ([], 13)
    press(page, "#bid-blind", touch=True)
    expect(page.locator(".seat.bottom .tally")).to_contain_text("Blind")
    assert len(cards(page, "#hand")) == 13


def test_settings_apply_at_once_and_are_remembered(server, new_page):
    page = sit(new_page(**DESKTOP), server, rigged_table())
    diamond = page.locator("#hand [data-card$=D]").first
    red = diamond.evaluate("card => getComputedStyle(card).color")
    page.get_by_label("Menu and settings").click()
    page.get_by_label("Four-colour deck").check()
    page.get_by_label("Sound").check()
    expect(diamond).not_to_have_css("color", red)
    page.reload()
    wait_to_be_asked(page)
    expect(diamond).not_to_have_css("color", red)
    assert move(page)


def test_with_reduced_motion_nothing_moves(server, new_page):
    page = sit(new_page(**DESKTOP, reduced_motion="reduce"), server, rigged_table(), speed="fast")
    page.evaluate("() => { Element.prototype.animate = () => console.error('It moved'); }")
    move(page)
    move(page)
    assert page.evaluate("document.getAnimations().length") == 0


@pytest.mark.long
def test_a_reload_and_a_server_restart_return_to_the_same_trick(transactional_db, new_page):
    with Server() as server:
        page = sit(new_page(**DESKTOP), server, rigged_table())
        while not cards(page, "#trick"):
            move(page)
        before = cards(page, "#trick"), cards(page, "#hand")
        page.reload()
        wait_to_be_asked(page)
        assert (cards(page, "#trick"), cards(page, "#hand")) == before

        server.kill()
        expect(page.locator("#status")).to_contain_text("Reconnecting")
        server.start()
        wait_to_be_asked(page)
        assert (cards(page, "#trick"), cards(page, "#hand")) == before
        move(page)
        assert len(cards(page, "#hand")) == len(before[1]) - 1
    while_down = "WebSocket connection", "ERR_CONNECTION_"
    page.errors[:] = [one for one in page.errors if not any(part in one for part in while_down)]


def test_giving_up_a_rated_game_from_the_lobby_takes_a_second_press(server, new_page):
    page = sit(new_page(**PHONE), server, rigged_table((-80, 150)))
    page.goto(f"{server.url}/lobby/")
    page.get_by_role("button", name="Give up").click()
    expect(page.get_by_role("alert")).to_contain_text("counts as a loss")
    assert Game.objects.get().abandoned_at is None
    page.get_by_role("button", name="Give up").click()
    expect(page.locator(".message")).to_contain_text("You gave up the game.")

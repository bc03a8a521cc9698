"""A phone, with the timing of real fingers: no control is pressed by accident, or out of reach."""

import pytest
from playwright.sync_api import expect

from gameplay.tables import store
from spades.cards import each, only, suit_of
from spades.presets import PRESETS
from spades.rules import Rules
from tests.support.browser import (
    DESKTOP,
    PHONE,
    Finger,
    move,
    pause_between_presses,
    sit,
    visit_table,
    wait_to_be_asked,
)
from tests.support.tables import act, rearranged, rigged_table, with_top_spades

pytestmark = pytest.mark.long

FAR_BEHIND = (0, 150)


def middle_of(page, selector):
    page.evaluate("document.getAnimations().forEach((animation) => animation.finish())")
    box = page.locator(selector).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def has_bid(table):
    return store.load(table.pk).state.round.bid_of(2) is not None


@pytest.mark.parametrize("button", ["#bid-blind", "#bid-six"])
def test_a_tap_that_skips_the_deal_does_not_press_the_blind_bid_that_appears_under_it(
    server, new_page, button
):
    table, page = rigged_table(FAR_BEHIND, rules=Rules(blind_six=True)), new_page(**PHONE)
    point, finger = middle_of(sit(page, server, table, speed="normal"), button), Finger(page)
    # From now on only a tap ends the deal.
    page.add_init_script("""{const wait = setTimeout;
        window.setTimeout = (then, ms) => wait(then, ms === 600 ? 600_000 : ms)}""")
    page.reload()
    expect(page.locator("#status")).to_have_text("Dealing…")
    finger.down(*point)
    expect(page.locator(button)).to_be_visible()
    finger.up()
    page.wait_for_timeout(120)
    finger.tap(*point)
    pause_between_presses(page)
    assert not has_bid(table)

    finger.tap(*point)
    expect(page.locator("#blind")).to_be_hidden()
    assert has_bid(table)


def at_the_scores_before_a_blind_bid(page, server, speed):
    """Finish a round, after which South is still far behind."""
    rules = Rules(goal=5000, floor=-5000)
    table = rearranged(with_top_spades(rigged_table((0, 900), rules=rules)), bids=[3, 3, 3, 3])
    sit(page, server, table, speed=speed)
    move(page)
    page.click("#claim")
    expect(page.locator("#sheet-continue")).to_be_visible()
    pause_between_presses(page)
    return table


@pytest.mark.parametrize("speed", ["normal", "instant"])
def test_a_double_tap_on_continue_presses_nothing_that_comes_after_it(server, new_page, speed):
    page = new_page(**PHONE)
    table, finger = at_the_scores_before_a_blind_bid(page, server, speed), Finger(page)
    x, y = middle_of(page, "#sheet-continue button")
    # Where the prompt lies depends on the screen, so put the worst button under the finger.
    page.locator("#blind").evaluate("(prompt) => (prompt.style.animation = 'none')")
    page.locator("#bid-blind").evaluate(
        "(it, css) => (it.style.cssText = css)",
        f"position: fixed; left: {x - 50}px; top: {y - 20}px",
    )
    finger.tap(x, y)
    page.wait_for_timeout(150)
    finger.down(x, y)
    expect(page.locator("#bid-blind")).to_be_visible()
    finger.up()
    pause_between_presses(page)
    assert page.evaluate("([x, y]) => document.elementFromPoint(x, y).id", [x, y]) == "bid-blind"
    assert not has_bid(table)


def test_enter_held_on_continue_does_not_answer_the_next_question(server, new_page):
    page = new_page(**DESKTOP)
    table = at_the_scores_before_a_blind_bid(page, server, "instant")
    page.keyboard.down("Enter")
    expect(page.locator("#look")).to_be_focused()
    version = store.version_of(table.pk)
    for _ in range(3):
        page.keyboard.down("Enter")
    page.keyboard.up("Enter")
    pause_between_presses(page)
    assert store.version_of(table.pk) == version
    page.keyboard.press("Enter")
    expect(page.locator("#bidding")).to_be_visible()


def test_a_dialog_that_opens_over_another_can_be_pressed(server, new_page):
    table = rigged_table()
    page = sit(new_page(**PHONE), server, table)
    page.tap(".facts .goal")
    sit(new_page(**DESKTOP), server, table)
    expect(page.locator("#replaced")).to_be_visible()
    page.get_by_role("button", name="Play here").tap()
    expect(page.locator("#replaced")).to_be_hidden()


COVERED = """() => {
    document.getAnimations().forEach((animation) => animation.finish());
    const wanted = ".room :is(button:not(.card), a, input):enabled, :is(.left, .right) .tally";
    const spots = [[0.25, 0.25], [0.75, 0.25], [0.25, 0.75], [0.75, 0.75]];
    return [...document.querySelectorAll(wanted)].filter((one) => {
        const {x, y, width, height} = one.getBoundingClientRect();
        // A person's link is stretched over their plate, and draws nothing there.
        const link = one.matches(".tally") && one.closest(".seat").querySelector(".name a");
        return one.checkVisibility({visibilityProperty: true}) && !spots.every(([across, down]) => {
            const stack = document.elementsFromPoint(x + across * width, y + down * height);
            return one.contains(stack.find((above) => above !== link));
        });
    }).map((one) => one.id || `${one.className} of ${one.closest(".seat")?.dataset.place}`);
}"""
SMALL_PHONES = [(375, 553), (320, 568), (360, 640), (667, 331)]


def covered_on_small_phones(page):
    found = {}
    for width, height in SMALL_PHONES:
        page.set_viewport_size({"width": width, "height": height})
        found[width] = page.evaluate(COVERED)
    return {width: names for width, names in found.items() if names}


@pytest.mark.parametrize("seats", ["S", "SN"])
def test_no_control_and_no_opponents_bid_is_covered_on_a_small_phone(server, new_page, seats):
    table = rearranged(rigged_table(seats=seats, hints=True), dealer=2)
    if "N" in seats:
        act(table, "N", "bid", bid=3)
    page = sit(new_page(**PHONE), server, table)
    assert covered_on_small_phones(page) == {}
    page.set_viewport_size(PHONE["viewport"])
    move(page, wait=False)
    expect(page.locator("#trick .card").first).to_be_visible()
    assert covered_on_small_phones(page) == {}


def test_the_tallest_prompt_covers_nothing_either(server, new_page):
    rules = PRESETS["joker-joker-deuce"].rules
    table = rigged_table(seats="SW", hints=True, number=2, rules=rules)
    bits = [only(card) for card in sorted(each(rules.pack.cards), key=suit_of, reverse=True)]
    rearranged(table, hands=(sum(bits[13::3]), sum(bits[14::3]), sum(bits[:13]), sum(bits[15::3])))
    page = sit(new_page(**PHONE), server, table)
    expect(page.locator("#misdeal")).to_be_visible()
    assert covered_on_small_phones(page) == {}


def test_the_mark_on_a_passed_card_is_whole(server, new_page):
    table = rearranged(rigged_table(rules=Rules(nil_pass=3)), bids=[3, 3, 0, 3])
    page = visit_table(new_page(**PHONE), server, table)
    wait_to_be_asked(page)
    ends_that_show = page.locator(".received").evaluate_all("""(cards) => cards.map((card) => {
        card.style.rotate = "0deg";
        document.getAnimations().forEach((animation) => animation.finish());
        const {x, y} = card.getBoundingClientRect(), mark = getComputedStyle(card, "::before");
        const right = x + parseFloat(mark.left) + parseFloat(mark.width) - 3;
        return document.elementFromPoint(right, y + parseFloat(mark.top) + 5) === card;
    })""")
    assert ends_that_show == [True] * 3


def test_a_flag_pressed_while_offline_is_answered_and_works_later(server, new_page):
    page = sit(new_page(**PHONE), server, rearranged(rigged_table(), dealer=2))
    page.context.set_offline(True)
    page.tap(".seat.left .flag")
    expect(page.locator("#toast")).to_contain_text("did not reach the site")
    page.context.set_offline(False)
    page.tap(".seat.left .flag")
    expect(page.locator("#toast")).to_contain_text("is flagged")
    page.errors.clear()


def test_the_adviser_follows_a_paste_in_any_spelling_and_shows_its_error(server, new_page):
    page = new_page(**PHONE | {"viewport": {"width": 375, "height": 553}})
    page.goto(f"{server.url}/adviser/")
    page.fill("#id_hand", "♠AKJ62 ♥AQ ♦Q ♣K9543")
    expect(page.locator("#picked")).to_have_text("13 of 13")
    expect(page.locator("#picker [value=QD]")).to_be_checked()
    page.fill("#id_hand", "♠AKJ62 ♥AQ")
    page.get_by_role("button", name="Advise me").tap()
    expect(page.locator(".error")).to_be_in_viewport(ratio=1)
    expect(page.locator("#picked")).to_have_text("7 of 13")
    page.locator("#picker [value='2C']").tap()
    expect(page.locator("#id_hand")).to_have_value("AKJ62.AQ..2")


def test_sound_that_ios_has_interrupted_is_resumed(server, new_page):
    page = new_page(**PHONE)
    page.add_init_script("""localStorage["spades.settings"] = '{"speed": "instant", "sound": true}';
        Object.defineProperty(AudioContext.prototype, "state", {get: () => "interrupted"});
        AudioContext.prototype.resume = async () => document.body.classList.add("resumed");""")
    move(sit(page, server, rigged_table()), touch=True)
    expect(page.locator("body.resumed")).to_be_visible()

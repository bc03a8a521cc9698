"""Playing at the table page as a person does."""

import json

from axe_playwright_python.sync_playwright import Axe

from tests.support.spades import nearest
from tests.support.tables import session_of

PHONE = {"viewport": {"width": 360, "height": 640}, "has_touch": True, "is_mobile": True}
PHONE_ON_ITS_SIDE = PHONE | {"viewport": {"width": 740, "height": 360}}
DESKTOP = {"viewport": {"width": 1280, "height": 800}}


def set_speed(page, speed):
    settings = json.dumps(json.dumps({"speed": speed}))
    page.add_init_script(f"localStorage['spades.settings'] ??= {settings}")


def sign_in(page, server, player):
    page.context.add_cookies(
        [{"name": "spades_session", "value": session_of(player), "url": server.url}]
    )


def visit_table(page, server, table, seat="S", speed="instant"):
    set_speed(page, speed)
    sign_in(page, server, table.guests[seat])
    page.goto(f"{server.url}/table/{table.pk}/")
    return page


def sit(page, server, table, speed="instant"):
    visit_table(page, server, table, speed=speed)
    wait_to_be_asked(page)
    return page


def wait_to_be_asked(page):
    page.wait_for_selector(".your-turn, #sheet[open]")


def press(page, selector, touch=False):
    point = visible_point(page, selector)
    (page.touchscreen.tap if touch else page.mouse.click)(*point)


VISIBLE_POINT = """(target) => {
    document.getAnimations().forEach((animation) => animation.finish());
    const box = target.getBoundingClientRect();
    const points = [0.3, 0.15].flatMap((down) => Array.from({length: 20}, (_, step) =>
        [box.x + box.width * step / 20, box.y + box.height * down]));
    const hits = points.filter((point) => document.elementFromPoint(...point) === target);
    return hits[hits.length >> 2];
}"""


def visible_point(page, selector):
    """Once it has come to rest: a point of it that no other card covers."""
    return page.locator(selector).first.evaluate(VISIBLE_POINT)


class Finger:
    """Touches down and lifts separately, as a real one does."""

    def __init__(self, page):
        self._page, self._screen = page, page.context.new_cdp_session(page)

    def down(self, x, y):
        touch = {"type": "touchStart", "touchPoints": [{"x": x, "y": y}]}
        self._screen.send("Input.dispatchTouchEvent", touch)

    def up(self):
        self._screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def tap(self, x, y, held_ms=70):
        self.down(x, y)
        self._page.wait_for_timeout(held_ms)
        self.up()


def pause_between_presses(page):
    """Wait so long that the next press is not the second half of a double one."""
    page.wait_for_timeout(600)


def move(page, touch=False, wait=True, bid=3):
    """Answer whatever the table asks. False once the game is over."""
    if page.is_visible("#sheet-again"):
        return False
    if page.is_visible("#sheet-continue"):
        press(page, "#sheet-continue button", touch)
    elif page.is_visible("#blind"):
        press(page, "#look", touch)
    elif page.is_visible("#bidding"):
        legal = page.locator("#bids input:enabled").evaluate_all("all => all.map(e => +e.value)")
        press(page, f"#bids input[value='{nearest(legal, bid)}']", touch)
        press(page, "#make-bid", touch)
    elif page.is_visible("#passing"):
        while page.is_disabled("#make-pass"):
            press(page, "#hand [aria-pressed=false]", touch)
        press(page, "#make-pass", touch)
    else:
        press(page, "#hand .playable", touch)
    if wait:
        wait_to_be_asked(page)
        if page.is_visible("#sheet[open]"):  # One of its buttons may be where the last card was.
            pause_between_presses(page)
    return True


def check(page):
    """Fail unless axe-core finds nothing serious, and the page is no wider than the screen.

    Nor may a field have text under 16 px, on which iOS zooms in.
    """
    page.evaluate("document.getAnimations().forEach((animation) => animation.finish())")
    found = Axe().run(page).response["violations"]
    serious = [
        (rule["id"], node["target"], node["failureSummary"])
        for rule in found
        if rule["impact"] in ("serious", "critical")
        for node in rule["nodes"]
    ]
    assert serious == [], page.url
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
    sizes = page.locator("input, select, textarea").evaluate_all(
        "all => all.map((one) => parseFloat(getComputedStyle(one).fontSize))"
    )
    assert min(sizes, default=16) >= 16, page.url


def cards(page, where):
    return page.locator(f"{where} [data-card]").evaluate_all("all => all.map(e => e.dataset.card)")


def said(page):
    """What has lately been announced to a screen reader."""
    return page.locator("#announcements p").all_text_contents()


def sheet_rows(page):
    """The figure that begins each side's cell, by the row's heading. The bids have no figure."""
    rows = page.locator("#sheet-rows tr:not(:first-child)").evaluate_all(
        "rows => rows.map(row => [...row.cells].map(cell => cell.firstChild.textContent))"
    )
    return {name: [int(cell.replace("−", "-")) for cell in cells] for name, *cells in rows}


def shown_scores(page):
    return tuple(int(text.replace("−", "-")) for text in page.locator(".score").all_inner_texts())


def open_rules(page, *groups):
    """Unfold the choice of rules, and these parts of it, such as "More presets" or "Ending"."""
    if not page.is_visible(".chooser-body"):
        page.click(".chooser > summary")
    for group in groups:
        folded = page.locator(".chooser-body details:not([open]) > summary", has_text=group)
        if folded.count():
            folded.click()


def tap(page, name, role="button"):
    pause_between_presses(page)
    page.get_by_role(role, name=name).first.click()

"""Make the README's picture and the links' preview from a real game, and the icons from icon.svg.

python -m benchmarks.pictures

It needs Chromium, what `make test` installs, and the bots that `make run` has compiled.
"""

import re
import shutil
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.scratch_site import open_scratch_site

open_scratch_site()

from frontend.home.home_screen import ICON_SIZES
from tests.support.browser import pause_between_presses
from tests.support.processes import Server

ROOT = Path(__file__).parents[1]
IMAGES = ROOT / "frontend/static/frontend/img"


def draw_icons(browser: Browser) -> None:
    """A phone may cut an icon to a circle, so the spade keeps clear of the edges."""
    icon = (IMAGES / "icon.svg").read_text()
    for size in ICON_SIZES:
        page = browser.new_page(viewport={"width": size, "height": size})
        page.set_content(f'<body style="margin: 12%; background: #14573f">{icon}</body>')
        page.screenshot(path=IMAGES / f"icon-{size}.png")


def follow_the_coach(page: Page) -> None:
    """Make the move that a hint gives, or go on to the next round or game."""
    if page.is_visible("#sheet"):
        page.click("#sheet .actions:not([hidden]) .primary")
    elif page.is_visible("#blind"):
        page.click("#look")
    elif page.is_visible("#bidding"):
        page.click("#bidding .ask-hint")
        page.click("#bid-hint .primary")
        page.click("#make-bid")
    else:
        page.click("#ask-hint")
        page.locator("#hand .hinted").dispatch_event("click")
    pause_between_presses(page)
    page.wait_for_selector(".your-turn, #sheet[open]")


def is_worth_showing(page: Page) -> bool:
    """Whether there is a score, and the coach has a plan in the middle of a trick."""
    is_choice = (
        page.inner_text("#round") != "Round 1"
        and page.locator("#hand .playable").count() > 1
        and 7 < page.locator("#hand .card").count() < 12
        and page.locator("#trick .card").count() > 1
    )
    if is_choice:
        page.click("#ask-hint")
        page.wait_for_selector("#hand .hinted")
    return is_choice and re.search("nil more often|sets them", page.inner_text("#tip")) is not None


def photograph_table(browser: Browser, url: str) -> None:
    page = browser.new_page(viewport={"width": 1280, "height": 800})
    page.add_init_script("""localStorage["spades.settings"] = '{"speed": "instant"}'""")
    page.goto(url)
    page.get_by_role("button", name="Play", exact=True).click()
    page.wait_for_selector(".your-turn")
    while not is_worth_showing(page):
        follow_the_coach(page)
    page.mouse.move(0, 0)
    page.screenshot(path=ROOT / "docs/table.jpg", quality=82, animations="disabled")
    page.set_viewport_size({"width": 1200, "height": 630})
    page.screenshot(path=IMAGES / "preview.jpg", quality=75, animations="disabled")


def main() -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        draw_icons(browser)
        with Server("--no-nightly", SPADES_LIMITS="hints_per_minute=6000") as server:
            photograph_table(browser, server.url)


if __name__ == "__main__":
    main()

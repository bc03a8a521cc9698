"""How long a person who moves at once waits in a round, at the default speed, in Chromium.

python -m benchmarks.waiting [--rounds N]

It is the time from the deal to the score sheet, with Expert bots. No animation is skipped.
"""

import argparse
import shutil
from statistics import mean

from playwright.sync_api import sync_playwright

from benchmarks.scratch_site import open_scratch_site

open_scratch_site()

from tests.support.processes import Server

_PLAY_A_ROUND = """async () => {
    const find = (selector) => document.querySelector(selector);
    const started = performance.now();
    find("#sheet[open] .actions:not([hidden]) .primary")?.click();
    do {
        await new Promise((wake) => setTimeout(wake, 5));
        if (!find(".your-turn")) continue;
        if (!find("#blind").hidden) find("#look").click();
        else if (find("#bidding").hidden) find("#hand .playable").click();
        else for (const selector of ["#bids [value='1']", "#make-bid"]) find(selector).click();
    } while (!find("#sheet[open]"));
    return (performance.now() - started) / 1000;
}"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    rounds = parser.parse_args().rounds
    with sync_playwright() as playwright, Server("--no-nightly") as server:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 360, "height": 640})
        page.goto(f"{server.url}/?floor=-10000")
        for name in ("level", "partner"):
            page.check(f"[name={name}][value=expert]")
        page.get_by_role("button", name="Play", exact=True).click()
        page.wait_for_selector(".your-turn")
        # The first round's deal was not timed.
        seconds = [page.evaluate(_PLAY_A_ROUND) for _ in range(rounds + 1)][1:]
    print(f"{len(seconds)} rounds: mean {mean(seconds):.1f} s, longest {max(seconds):.1f} s")


if __name__ == "__main__":
    main()

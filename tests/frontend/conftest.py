import os
import shutil
import time
from types import SimpleNamespace

import pytest
from playwright.sync_api import sync_playwright

from tests.support.browser import PHONE, set_speed, sign_in
from tests.support.processes import skip_unless

NO_BACKGROUND_TRAFFIC = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]


@pytest.fixture(scope="module")
def browser():
    names = os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"
    path = skip_unless(
        next(filter(None, map(shutil.which, names)), None),
        "no browser: install Chromium (apt install chromium), or set CHROMIUM to a Chrome's path",
    )
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=NO_BACKGROUND_TRAFFIC)


@pytest.fixture
def new_page(browser):
    """Opens pages on which any console error fails the test, unless it clears `page.errors`."""
    pages = []

    def open_page(**options):
        page = browser.new_context(**options).new_page()
        page.errors = []
        page.on("pageerror", lambda error: page.errors.append(str(error)))
        page.on("console", lambda line: line.type == "error" and page.errors.append(line.text))
        pages.append(page)
        return page

    yield open_page
    for page in pages:
        page.context.close()
    assert [error for page in pages for error in page.errors] == []


@pytest.fixture
def open_as(server, new_page, monkeypatch):
    """Opens a page as a user. Playwright holds this thread's loop, so no socket is told."""
    for module in ("community.nudges", "gameplay.tables.host", "gameplay.accounts.identity"):
        monkeypatch.setattr(f"{module}.async_to_sync", lambda _: lambda *_: None)

    def open_page(user, path, screen=PHONE):
        page = new_page(**screen)
        set_speed(page, "instant")
        sign_in(page, server, user.player)
        page.goto(server.url + path)
        return page

    return open_page


@pytest.fixture
def quick_hashing(settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]


@pytest.fixture(autouse=True)
def _one_window(monkeypatch):
    """Or a limit's period would now and then end in the middle of a test."""
    now = time.time()
    monkeypatch.setattr("django_ratelimit.core.time", SimpleNamespace(time=lambda: now))

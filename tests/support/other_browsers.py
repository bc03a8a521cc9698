"""Firefox and WebKit, as the system has them. Playwright can drive only its own builds of these."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver.common.actions.action_builder import ActionBuilder
from selenium.webdriver.webkitgtk.service import Service as WebKitService

from tests.support.browser import VISIBLE_POINT
from tests.support.processes import skip_unless, wait_until


def _program(*names, package):
    found = next(filter(None, map(shutil.which, names)), None)
    return skip_unless(found, f"no {names[0]}: install {package}")


@contextmanager
def firefox():
    options = webdriver.FirefoxOptions()
    options.binary_location = _program("firefox-esr", "firefox", package="firefox-esr")
    options.add_argument("--headless")
    driver = _program("geckodriver", package="geckodriver, which conda-forge has")
    with webdriver.Firefox(options, webdriver.FirefoxService(driver)) as browser:
        yield Window(browser)


@contextmanager
def webkit():
    driver = _program("WebKitWebDriver", package="webkit2gtk-driver")
    options = webdriver.WebKitGTKOptions()
    options.binary_location = str(next(Path("/usr/lib").glob("*/webkit*/MiniBrowser")))
    options.add_argument("--automation")
    with _display() as display:
        service = WebKitService(driver, env=os.environ | {"DISPLAY": display})
        with webdriver.WebKitGTK(options, service) as browser:
            yield Window(browser)


@contextmanager
def _display():
    command = [_program("Xvfb", package="xvfb"), "-displayfd", "1", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as screen:
        try:
            yield f":{int(screen.stdout.readline())}"
        finally:
            screen.terminate()


class Window:
    bid = "#bids input:enabled:not([value='0'])"

    def __init__(self, browser):
        self.browser, self.goto = browser, browser.get
        browser.set_window_size(1100, 850)

    def run(self, function, *arguments):
        return self.browser.execute_script(f"return ({function})(...arguments)", *arguments)

    def back(self):
        """Firefox's own button would skip a page on which it has not yet noted any press."""
        self.run("() => void setTimeout(() => history.back())")

    def shows(self, selector):
        shown = "(it) => [...document.querySelectorAll(it)].some((e) => e.offsetHeight)"
        return self.run(shown, selector)

    def wait_for(self, selector, seconds=30):
        try:
            wait_until(lambda: self.shows(selector), seconds)
        except AssertionError:
            pytest.fail(f"no {selector} at {self.browser.current_url}: {self.text('main')}")

    def text(self, selector):
        return self.run("(it) => document.querySelector(it)?.textContent ?? ''", selector)

    def press(self, selector):
        self.wait_for(selector)
        # A page that is left before it has loaded gets no place in the history.
        wait_until(lambda: self.run("() => document.readyState") == "complete")
        target = self.browser.find_element("css selector", selector)
        self.run("(it) => it.closest('.room, dialog') || it.scrollIntoView(false)", target)
        x, y = self.run(VISIBLE_POINT, target)
        actions = ActionBuilder(self.browser, duration=0)
        actions.pointer_action.move_to_location(round(x), round(y)).click()
        actions.perform()

    def fill(self, **fields):
        for name, value in fields.items():
            wait_until(partial(self._types, self.browser.find_element("name", name), value))

    def _types(self, field, value):
        """On a busy machine WebKit's driver can lose a key."""
        field.clear()
        field.send_keys(value)
        return self.run("(it) => it.value", field) == value

    def move(self):
        """Answer whatever the table asks. False once the game is over."""
        self.wait_for(".your-turn, #sheet[open]")
        if self.shows("#sheet-again"):
            return False
        if self.shows("#bidding"):
            self.press(self.bid)
        asked = "#sheet-continue button", "#look", "#make-bid", "#hand .playable"
        for selector in [one for one in asked if self.shows(one)][:1]:
            self.press(selector)
        return True

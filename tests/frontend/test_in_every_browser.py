"""The main job where people meet it: on PostgreSQL and Redis, in each browser, beside strays."""

import threading
from collections import Counter
from contextlib import contextmanager
from itertools import cycle

import pytest
from playwright.sync_api import expect

from gameplay.models import Game, Player
from tests.support.accounts import PASSWORD
from tests.support.browser import PHONE, move, set_speed, wait_to_be_asked
from tests.support.other_browsers import firefox, webkit
from tests.support.processes import Server, wait_until
from tests.support.visitors import Visitor

pytestmark = [pytest.mark.postgres, pytest.mark.django_db(transaction=True)]

_MOST_REQUESTS_OF_A_STRAY = 1000


@contextmanager
def strays(server):
    """Eight guests who keep asking for what is not there. Each must be told just that."""
    statuses, is_done = [], threading.Event()

    def ask(visitor):
        paths = cycle(["/apple-touch-icon.png", "/table/none/", "/players/nobody/"])
        for _ in range(_MOST_REQUESTS_OF_A_STRAY):
            statuses.append(visitor.get(next(paths)).status)
            if is_done.wait(0.3):
                return

    visitors = [Visitor(server) for _ in range(8)]
    for visitor in visitors:
        visitor.post("/lobby/")
    threads = [threading.Thread(target=ask, args=[visitor]) for visitor in visitors]
    for thread in threads:
        thread.start()
    try:
        yield
    finally:
        is_done.set()
        for thread in threads:
            thread.join()
    assert Counter(statuses).keys() == {404}


def test_a_whole_first_game_is_played_by_touch_on_a_phone(server, new_page):
    page = new_page(**PHONE)
    set_speed(page, "instant")
    with strays(server):
        page.goto(server.url)
        page.get_by_role("button", name="Play", exact=True).tap()
        wait_to_be_asked(page)
        while move(page, touch=True):
            pass
        page.locator("#sheet-again").get_by_role("link", name="Review").tap()
        expect(page.locator("#board")).to_be_visible()
    assert Game.objects.get().winner is not None


def start_a_game(window, server):
    window.goto(server.url)
    window.run("() => (localStorage['spades.settings'] = JSON.stringify({speed: 'instant'}))")
    window.press("form[action='/play/'] > button")
    window.wait_for(".your-turn")


@pytest.mark.parametrize("browser_of", [firefox, webkit])
def test_a_whole_first_game_is_played_and_back_shows_no_stale_page(server, browser_of):
    with browser_of() as window:
        with strays(server):
            start_a_game(window, server)
            style = "() => getComputedStyle(document.querySelector('.room')).webkitUserSelect"
            assert window.run(style) == "none"
            window.back()
            window.press(".resume")
            while window.move():
                pass
        assert Game.objects.get().winner is not None

        window.goto(f"{server.url}/account/sign-up/")
        window.fill(username="Robin", password1=PASSWORD, password2=PASSWORD)
        window.press("main .primary")
        window.press("form[action$='sign-out/'] button")
        window.wait_for(".me[href*=sign-in]")
        window.back()
        window.wait_for("form [name=password]")
    assert Player.objects.get(username="Robin").parts.count() == 1


def test_firefox_opens_no_socket_while_the_site_is_down_and_is_back_at_once(sites_redis):
    """After many failed sockets, Firefox would hold the next one back for up to a minute."""
    with Server("--no-nightly", REDIS_URL=sites_redis.url) as server, firefox() as window:
        start_a_game(window, server)
        window.run("""() => {
            window.opened = window.asked = 0;
            const [Socket, ask] = [WebSocket, fetch];
            window.WebSocket = class extends Socket {
                constructor(url) { super(url); window.opened++ }
            };
            window.fetch = (...given) => (window.asked++, ask(...given));
        }""")
        server.kill()
        wait_until(lambda: window.run("() => window.asked + window.opened") >= 4)
        assert window.run("() => window.opened") == 0
        server.start()
        window.wait_for(".your-turn:not(.offline)")
        assert window.move()

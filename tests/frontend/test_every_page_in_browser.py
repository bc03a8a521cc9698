"""What holds for all pages: they are accessible, fit a phone, and ask no other host."""

from io import StringIO

import pytest
from django.core.management import call_command

from gameplay.models import Player
from gameplay.tables.opening import open_table
from gameplay.tables.snapshot import Setup
from spades.rules import Rules
from tests.support.browser import DESKTOP, PHONE, check, move, sign_in, sit
from tests.support.tables import finish_in_process, rigged_table, waiting_table

SCREENS = pytest.mark.parametrize("screen", [PHONE, DESKTOP], ids=["phone", "desktop"])
FOR_ANYONE = """/ /lobby/ /rules/ /leaderboard/ /adviser/ /adviser/?hand=J3.T8763.943.Q52
    /learn/ /offline/ /daily/ /daily/archive/ /puzzles/ /puzzles/?theme=mistake
    /adviser/?hand=AK /account/sign-up/ /account/sign-in/ /account/reset/ /account/reset/x/y/
    /?preset=tournament&goal=200 /?goal=x /lobby/?nil=false /nowhere/""".split()  # noqa: SIM905
FOR_AN_ADMIN = """/profile/ /account/password/ /account/email/ /account/delete/ /dashboard/
    /dashboard/?source=simulated /dashboard/rounds/?source=simulated
    /dashboard/curves/?source=simulated /dashboard/nightly/""".split()  # noqa: SIM905


def visit(page, server, paths):
    for path in paths:
        page.goto(server.url + path)
        check(page)
    # A request to another host would be refused by the site's policy, and so be an error too.
    page.errors[:] = [error for error in page.errors if "a status of 4" not in error]


@SCREENS
@pytest.mark.long
def test_a_visitors_pages(server, new_page, screen):
    tables = waiting_table(access="public"), rigged_table()
    visit(new_page(**screen), server, FOR_ANYONE + [f"/table/{table.pk}/" for table in tables])


@SCREENS
@pytest.mark.long
def test_making_room_for_an_eleventh_game(server, new_page, screen):
    player, page = Player.new_guest(), new_page(**screen)
    for _ in range(10):
        open_table(player, Setup(Rules(), "strong"))
    sign_in(page, server, player)
    page.goto(server.url)
    page.get_by_role("button", name="Play a new game").click()
    page.wait_for_selector("text=Make room")
    check(page)
    page.reload()
    page.get_by_role("button", name="Give up").first.click()
    page.wait_for_selector("text=Make room", state="detached")
    check(page)
    page.errors[:] = [error for error in page.errors if "a status of 4" not in error]


@SCREENS
@pytest.mark.long
def test_an_admins_pages(server, new_page, screen):
    call_command("simulate", "--games=40", "--days=2", stdout=StringIO())
    table = rigged_table(rules=Rules(round_limit=1))
    finish_in_process(table)
    Player.objects.update(username="sam", is_guest=False, is_staff=True)
    page = new_page(**screen)
    sign_in(page, server, Player.objects.get())
    visit(page, server, [*FOR_AN_ADMIN, "/players/sam/", f"/table/{table.pk}/review/"])
    page.wait_for_selector("#graph svg", timeout=60_000)
    check(page)


@pytest.mark.parametrize(
    ("screen", "variant"), [(PHONE, "solo"), (DESKTOP, "partners")], ids=["phone", "desktop"]
)
@pytest.mark.long
def test_the_table_and_its_dialogs(server, new_page, screen, variant):
    rules = Rules(variant=variant, deck="jokers", round_limit=1)
    page, waiting = new_page(**screen), waiting_table(rules=rules)
    sign_in(page, server, waiting.south)
    page.goto(f"{server.url}/table/{waiting.pk}/")
    page.wait_for_selector("#waiting")
    check(page)

    def check_dialog(opener, dialog):
        page.click(opener)
        page.wait_for_selector(f"{dialog}[open]")
        check(page)
        page.keyboard.press("Escape")

    check(sit(page, server, rigged_table(rules=rules, hints=True)))
    check_dialog("#bidding .ask-hint", "#bid-hint")
    check_dialog(".bar > button", "#menu")
    check_dialog(".facts .goal", "#rules")
    move(page)
    move(page)
    check(page)
    check_dialog("#show-last-trick", "#last-trick")
    while move(page):
        pass
    check(page)


def test_the_table_page_is_under_200_kb_and_all_from_this_site(server, new_page):
    page = new_page(**PHONE)
    sit(page, server, rigged_table(hints=True))
    page.wait_for_load_state("networkidle")
    requests = page.requests()
    sizes = [request.sizes() for request in requests]
    assert all(request.url.startswith(server.url) for request in requests)
    assert 50_000 < sum(s["responseBodySize"] + s["responseHeadersSize"] for s in sizes) < 200_000
    assert sum(len(request.response().body()) for request in requests) < 200_000

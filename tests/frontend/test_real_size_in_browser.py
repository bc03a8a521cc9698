"""The site's main job at its real size: a whole default game, a full lobby, a long review."""

import json

import pytest
from django.db import transaction
from playwright.sync_api import expect

from gameplay.coach.reviews import key_of
from gameplay.models import Game, Participant, Player, Table
from gameplay.tables import opening, store
from spades.notation import write_card
from spades.rules import Rules
from tests.support.browser import (
    DESKTOP,
    PHONE,
    PHONE_ON_ITS_SIDE,
    cards,
    move,
    press,
    set_speed,
    shown_scores,
    sign_in,
    sit,
    wait_to_be_asked,
)
from tests.support.processes import Server
from tests.support.sites import simulate
from tests.support.tables import ONE_ROUND, finish_in_process, rigged_table, waiting_table

pytestmark = pytest.mark.django_db(transaction=True)


def move_as(bot, page, table_id):
    """Play well, so that the game is a long one."""
    if page.is_visible("#sheet-continue") or page.is_visible("#blind"):
        move(page)
        return
    position = store.load(table_id).state.round.position()
    if position.is_bidding:
        press(page, f"#bids input[value='{bot.bid(position).call.bid}']")
        press(page, "#make-bid")
    else:
        press(page, f"#hand [data-card='{write_card(bot.play(position).card)}']")
    wait_to_be_asked(page)


def play_reloading_every_round(bot, page, table_id):
    """Return how many rounds the game had."""
    reloaded_in = set()
    while not page.is_visible("#sheet-again"):
        state = store.load(table_id).state
        if state.number not in reloaded_in and len(state.round.plays) > 8:
            reloaded_in.add(state.number)
            before = cards(page, "#hand"), shown_scores(page)
            page.reload()
            wait_to_be_asked(page)
            assert (cards(page, "#hand"), shown_scores(page)) == before
        move_as(bot, page, table_id)
    page.reload()
    expect(page.locator("#sheet-rounds button")).to_have_count(len(reloaded_in))
    return len(reloaded_in)


def tables_reached(page):
    """Every table that the lobby shows on one of its pages, in order."""
    reached = []
    while True:
        expect(page.locator("#lobby-status")).to_contain_text(f"Tables {len(reached) + 1} to")
        ids = page.locator("#open-tables button").evaluate_all("all => all.map(one => one.id)")
        reached += [one.removeprefix("table-") for one in ids]
        if page.get_attribute("#next", "aria-disabled") == "true":
            return reached
        page.click("#next")


@pytest.mark.postgres
def test_a_default_game_to_500_is_reloaded_in_every_round_beside_150_open_tables(new_page, strong):
    opened = {waiting_table(access="public").pk for _ in range(150)}
    with Server(SPADES_LIMITS="") as server:
        visitor, player = new_page(**PHONE), new_page(**DESKTOP)
        visitor.goto(f"{server.url}/lobby/")
        set_speed(player, "instant")
        player.goto(f"{server.url}/?preset=classic")
        player.check("[name=level][value=expert]")
        player.get_by_role("button", name="Play", exact=True).click()
        wait_to_be_asked(player)
        table = Table.objects.get(access="alone")
        assert Rules(**table.rules) == Rules()
        # Now and then a game is over quickly, which would prove little.
        while play_reloading_every_round(strong, player, table.pk) < 8:
            player.click("#rematch")
            player.wait_for_selector(".your-turn")

        reached = tables_reached(visitor)
        assert sorted(reached) == sorted(opened)
        visitor.locator("#open-tables button").last.click()
        visitor.wait_for_url(f"**/table/{reached[-1]}/")
        assert Table.objects.get(pk=reached[-1]).players.count() == 2
        assert "Traceback" not in server.log
        for page in (visitor, player):
            page.close()  # Or it would report that the server has gone.


def test_the_lobby_finds_a_table_by_name_and_leaves_a_page_that_has_emptied(server, new_page):
    with transaction.atomic():
        last = [waiting_table(access="public").pk for _ in range(25)][-1]
        wanted = opening.open_table(Player.new_guest("Émile"), store.load(last).setup)
    page = new_page(**PHONE)
    page.goto(f"{server.url}/lobby/")
    assert len(tables_reached(page)) == 26
    Table.objects.filter(pk=last).update(status="closed")
    expect(page.locator("#open-tables li")).to_have_count(25)
    page.fill("#search", "éMILE")
    expect(page.locator("#open-tables li")).to_have_count(1)
    expect(page.locator("#open-tables button")).to_have_id(f"table-{wanted}")


def test_a_phone_reaches_the_open_tables_at_once_and_comes_back_to_the_same_ones(server, new_page):
    with transaction.atomic():
        for _ in range(30):
            waiting_table(access="public")
    page = new_page(**PHONE)
    page.goto(f"{server.url}/lobby/")
    shortcut = page.get_by_role("button", name="See 30 open tables")
    expect(shortcut).to_be_in_viewport(ratio=1)
    shortcut.click()
    expect(page.locator("#open-tables li").first).to_be_in_viewport()
    expect(page.locator("#next")).to_be_in_viewport()
    for search, advice in [("zzz", "Check the spelling"), ("sam zzz", "Try fewer words")]:
        page.fill("#search", search)
        expect(page.locator("#lobby-status")).to_contain_text(advice)
    page.fill("#search", "sam")
    page.get_by_role("button", name="Next").last.click()
    expect(page.locator("#open-tables li")).to_have_count(5)
    page.locator("#open-tables button").first.click()
    page.wait_for_selector("#waiting")
    page.go_back()
    expect(page.locator("#lobby-status")).to_have_text("Tables 26 to 30 of 30.")
    expect(page.locator("#search")).to_have_value("sam")
    expect(page.locator("#open-tables li").first).to_be_in_viewport()


@pytest.mark.parametrize("size", [PHONE, DESKTOP], ids=["phone", "desktop"])
@pytest.mark.long
def test_the_sheet_of_the_hundredth_round_shows_its_score_without_scrolling(server, new_page, size):
    table = rigged_table(rules=Rules(goal=10_000, floor=-10_000))
    finish_in_process(table, rounds=100)
    page = sit(new_page(**size), server, table)
    page.keyboard.press("s")
    expect(page.get_by_role("button", name="Round 100", exact=True)).to_be_in_viewport()
    expect(page.locator("#sheet-title")).to_be_in_viewport()
    expect(page.locator("#sheet-rows .total")).to_be_in_viewport()
    expect(page.locator("#later-rounds")).to_be_disabled()
    first = page.get_by_role("button", name="Round 1", exact=True)
    expect(first).not_to_be_in_viewport()
    for _ in range(20):
        page.click("#earlier-rounds", force=True)
    expect(first).to_be_in_viewport()
    first.click()
    expect(page.locator("#sheet-heads td")).to_have_text("Round 1")


@pytest.mark.parametrize("size", [PHONE, PHONE_ON_ITS_SIDE], ids=["portrait", "landscape"])
def test_a_final_sheet_shows_twenty_rounds_and_the_score_under_any_rows(server, new_page, size):
    table = rigged_table(rules=Rules(goal=10_000, floor=-10_000, round_limit=20))
    finish_in_process(table)

    def with_a_nil_and_a_penalty(text):
        message = json.loads(text)
        for sheet in message.get("sheets", []):
            for side in sheet["sides"].values():
                side["penalty"] = 100
                side["seats"][0]["bid"] = 0
        return json.dumps(message | {"sheets": message.get("sheets", [])[:20]})

    def relay(socket):
        socket.connect_to_server().on_message(
            lambda text: socket.send(with_a_nil_and_a_penalty(text))
        )

    page = new_page(**size)
    page.route_web_socket("**/ws/table/**", relay)
    sit(page, server, table)
    expect(page.locator("#sheet-rows th")).to_contain_text(["Nil", "Penalty"])
    for part in page.locator("#sheet-rounds button, #sheet-rows .total b").all():
        expect(part).to_be_in_viewport(ratio=0.99)


def test_on_a_phone_the_top_seat_and_its_dealers_chip_clear_the_longest_goal(server, new_page):
    page = sit(new_page(**PHONE), server, rigged_table(rules=Rules(goal=10_000)))
    page.locator(".top .dealer").evaluate("chip => chip.hidden = false")
    goal = page.locator(".facts .goal").bounding_box()
    for part in (".top .dealer", ".top .plate"):
        assert goal["x"] + goal["width"] <= page.locator(part).bounding_box()["x"]


@pytest.mark.long
def test_a_review_of_a_hundred_rounds_is_sent_each_round_once(server, new_page):
    table = rigged_table(rules=Rules(goal=10_000, floor=-10_000, round_limit=100))
    finish_in_process(table)
    page, responses = new_page(**PHONE), []
    page.on("response", lambda one: "/analysis/" in one.url and responses.append(one))
    page.goto(f"{server.url}/review/{key_of(table.game)}/")
    expect(page.locator("#lessons-note")).to_contain_text("clearly cost", timeout=300_000)
    assert sum(len(one.json()["rounds"]) for one in responses) == table.game.rounds.count() >= 100

    graph = page.locator("#graph svg").bounding_box()
    last_label = page.locator("#graph text").last.bounding_box()
    assert last_label["x"] + last_label["width"] <= graph["x"] + graph["width"]
    costly = int(page.inner_text("#lessons-note").split()[0])
    expect(page.locator("#lessons li")).to_have_count(8)
    page.get_by_role("button", name=f"List all {costly}").click()
    expect(page.locator("#lessons li")).to_have_count(costly)


def test_a_profile_of_three_hundred_games_reaches_the_first(server, new_page):
    table = rigged_table(rules=ONE_ROUND)
    finish_in_process(table)
    simulate(299)
    parts = (
        Participant(game=game, player=table.south, seat=2, score=200, opposing_score=100)
        for game in Game.objects.exclude(pk=table.game_id)
    )
    Participant.objects.bulk_create(parts)
    page = new_page(**PHONE)
    sign_in(page, server, table.south)
    page.goto(f"{server.url}/profile/?page=20")
    expect(page.locator(f"a.button[href='/review/{key_of(table.game)}/']")).to_be_visible()
    download = page.request.get(f"{server.url}/account/download/")
    assert len(download.json()["games"]) == 300

"""What someone meets on their first visit."""

import re
from dataclasses import replace

import pytest
from django.test import Client
from django.utils.html import strip_tags
from playwright.sync_api import expect

from gameplay.coach import reviews
from gameplay.models import Game, Player, Review
from gameplay.tables import store
from gameplay.tables.changes import change
from gameplay.tables.moves import TableRun
from spades.rules import Rules
from tests.support.browser import PHONE, check
from tests.support.processes import Server
from tests.support.tables import act, finish_in_process, rigged_table

EVERY_LINE = """async () => {
    const {LESSONS} = await import("/static/frontend/js/coach/learn/lessons.js");
    const {Deal} = await import("/static/frontend/js/coach/learn/deal.js");
    const ends = (deal) => deal.isOver ? [deal]
        : deal.legal.slice(0, deal.turn === "S" ? 13 : 1).flatMap((card) => ends(deal.play(card)));
    return LESSONS.map((lesson) => ({
        cards: Object.values(lesson.hands).join(" ").split(" "),
        faults: (lesson.bidsOffered ?? [0]).flatMap((bid) =>
            ends(new Deal(lesson)).map((deal) => lesson.fault(deal.tricks, bid))),
    }));
}"""


def chosen(page):
    return {
        name: page.context["form"][name].value() for name in ("level", "partner", "kind", "preset")
    }


@pytest.mark.django_db
def test_a_first_game_is_short_and_gentle_and_later_choices_are_remembered(client):
    first = {"level": "casual", "partner": "expert", "kind": "hints", "preset": "short"}
    assert chosen(page := client.get("/")) == first
    assert "/learn/" in page.text
    later = {"level": "strong", "partner": "casual", "kind": "rated", "preset": "classic"}
    client.post("/play/", later)
    assert Game.objects.values_list("level", "partner_level", "hints").get() == (
        "strong",
        "casual",
        False,
    )
    assert chosen(page := client.get("/")) == later
    assert "/learn/" not in page.text
    (elsewhere := Client()).force_login(Player.objects.get())
    assert chosen(elsewhere.get("/")) == later


@pytest.mark.django_db
def test_a_players_pages_keep_the_papers_words_until_asked(client):
    table = rigged_table(rules=Rules(round_limit=1))
    finish_in_process(table)
    client.force_login(table.south)
    Review.objects.create(game=table.game, rounds=[[]])
    paths = "/ /lobby/ /rules/ /learn/ /leaderboard/ /profile/ /adviser/?hand=J3.T8763.943.Q52"
    for path in (*paths.split(), f"/table/{table.pk}/", f"/table/{table.pk}/review/"):
        page = client.get(path, follow=True).text
        shown = strip_tags(
            re.sub(
                r"<(details id=.working.|script).*?</(details|script)>", "", page, flags=re.DOTALL
            )
        )
        assert not re.search("BIS|log-odds|samples", shown), path


@pytest.mark.django_db
def test_the_profile_names_the_mistake_that_cost_most(client):
    table = rigged_table(rules=Rules(round_limit=1))
    first = store.load(table.pk).state
    for _ in range(2):
        change(table.pk, lambda now: TableRun(replace(now, state=first)))
        act(table, "S", "bid", bid=11)
        finish_in_process(table)
        game = Game.objects.latest("pk")
        reviews.analyse(Review.objects.create(game=game).pk)
        act(table, "S", "rematch")
    client.force_login(table.south)
    page = client.get("/profile/").text
    assert "<b>Bidding too high.</b> It cost you 2 times in 2 recent games." in page
    assert re.search(r"/review/[\w-]+/#try-S0", page)


@pytest.mark.long
def test_the_lessons_are_played_from_the_first_page_to_a_first_game(server, new_page):
    page = new_page(**PHONE)
    page.add_init_script("""const wait = setTimeout;
        if (location.pathname === "/learn/") window.setTimeout = (then) => wait(then)""")
    page.goto(server.url)
    for name in ("Play with people", "Learn Spades"):
        expect(page.get_by_role("link", name=name)).to_be_in_viewport(ratio=1)
    page.get_by_role("link", name="Learn Spades").tap()
    page.wait_for_selector("#own-cards .illegal")
    for lesson in page.evaluate(EVERY_LINE):
        assert len(set(lesson["cards"])) == len(lesson["cards"])
        assert set(map(bool, lesson["faults"])) == {True, False}

    def play(line):
        for card in line.split():
            own = page.locator(f"#own-cards [data-card='{card}'][aria-disabled=false]")
            expect(own).to_be_in_viewport(ratio=1)
            own.tap()

    page.locator("#own-cards .illegal").tap(force=True)
    expect(page.locator("#happening")).to_have_text("Hearts were led, so you must play one.")
    play("4H AC KH")
    page.tap("text=Try again")
    for line in ("KH AC 4H", "3S 4D 8C", "AH 4D 3C AS", "5C KC AD", "JH 2H 9D", "KD AC 2D"):
        if "AS" in line:
            page.tap("text=Bid 2")
        play(line)
        expect(page.locator(".task")).to_have_text("Well done.")
        page.tap(".learn .primary:visible")
    page.wait_for_selector("#hand [data-card]")
    assert Game.objects.values_list("level", "partner_level", "rules__goal").get() == (
        "casual",
        "expert",
        200,
    )


@pytest.mark.long
def test_the_site_can_be_installed_and_has_a_page_for_no_network(transactional_db, new_page):
    page = new_page(**PHONE)
    with Server("--no-nightly") as server:
        page.goto(server.url)
        page.evaluate("navigator.serviceWorker.ready")
        devtools = page.context.new_cdp_session(page)
        assert devtools.send("Page.getAppManifest")["errors"] == []
        for icon in page.request.get(f"{server.url}/manifest.webmanifest").json()["icons"]:
            image = page.request.get(server.url + icon["src"]).body()
            assert icon["sizes"] == "{0}x{0}".format(int.from_bytes(image[16:20]))
        server.kill()
        page.goto(f"{server.url}/lobby/")
        expect(page.get_by_role("heading")).to_have_text("No connection")
        expect(page.locator("body")).to_have_css("background-color", "rgb(11, 31, 26)")
        check(page)
        server.start()
        page.tap("text=Try again")
        expect(page.get_by_role("heading", level=1)).to_have_text("Play with people")
        page.close()  # Or it would report that the server has gone again.
    page.errors.clear()

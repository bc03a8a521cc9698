"""The named sets of house rules in a browser: a first round, or a whole game and its review."""

import pytest
from playwright.sync_api import expect

from gameplay.models import Game
from gameplay.rounds.store import read_rounds
from spades.presets import PRESETS
from tests.support.browser import (
    DESKTOP,
    PHONE,
    cards,
    move,
    sheet_rows,
    shown_scores,
    visit_table,
    wait_to_be_asked,
)
from tests.support.tables import Socket, finish_in_process, rigged_table, waiting_table

pytestmark = pytest.mark.long

SCREENS = {
    "joker-joker-deuce": PHONE,
    "tournament": DESKTOP,
    "nil-with-passing": PHONE,
    "clubs-first": DESKTOP,
}
WATCH_FOR_A_CARD_TWICE = """() => new MutationObserver(() => {
    const shown = [...document.querySelectorAll("main [data-card]")].map(e => e.dataset.card);
    if (new Set(shown).size < shown.length) console.error("A card shows twice");
}).observe(document.body, {childList: true, subtree: true})"""


def start(page, server, rules):
    visit_table(page, server, waiting_table(rules=rules))
    page.evaluate(WATCH_FOR_A_CARD_TWICE)
    page.click("#start")
    wait_to_be_asked(page)


def play_round(page, bid):
    """Play until the score sheet opens, and check it against the stored round."""
    while not page.is_visible("#sheet"):
        move(page, bid=bid)
    *_, (_, record) = read_rounds(Game.objects.get().rounds.order_by("number"))
    *parts, points, scores = sheet_rows(page).values()
    assert [sum(column) for column in zip(*parts, strict=True)] == points
    assert points == [score.points for score in record.round.scores]
    assert tuple(scores) == record.round.standing_after.scores
    return record.round


@pytest.mark.parametrize("name", ["joker-joker-deuce", "nil-with-passing"])
def test_the_first_round_is_played_and_its_sheet_adds_up(server, new_page, name):
    page = new_page(**SCREENS[name])
    start(page, server, PRESETS[name].rules)
    played = play_round(page, bid=0)
    assert played.rules == PRESETS[name].rules
    assert bool(played.passes) == (name == "nil-with-passing")


@pytest.mark.parametrize("name", ["tournament", "clubs-first"])
def test_a_whole_game_is_played_and_reviewed(server, new_page, name):
    page = new_page(**SCREENS[name])
    start(page, server, PRESETS[name].rules)
    rounds = [play_round(page, bid=0)]
    while move(page):
        rounds.append(play_round(page, bid=3))
    game = Game.objects.get()
    assert shown_scores(page) == rounds[-1].standing_after.scores
    expect(page.locator("#sheet-title")).to_have_text(["You win!", "They win"][game.winner])

    with page.context.expect_page() as opened:
        page.click("#sheet-again >> text=Review")
    review = opened.value
    review.on("pageerror", lambda error: page.errors.append(str(error)))
    expect(review.locator("#analysing")).to_be_hidden(timeout=300_000)
    for number, played in enumerate(rounds):
        review.select_option("#round", str(number))
        assert set(cards(review, "#board")) == set(game.rulebook.pack.by_face)
        moves = len(played.bids) + len(played.passes) + len(played.plays)
        assert review.get_attribute("#move", "max") == str(moves - 1)
        review.press("#move", "End")
        assert cards(review, ".held") == []


def test_a_review_gives_the_cost_of_a_wild_bid_under_house_rules(server, new_page):
    table = rigged_table(rules=PRESETS["tournament"].rules.model_copy(update={"round_limit": 1}))
    with Socket(server, table.pk, table.south) as socket:
        socket.wait_for_turn()
        socket.ask("bid", bid=socket.view["legal_bids"][-1])
    finish_in_process(table)
    page = visit_table(new_page(**PHONE), server, table)
    page.goto(f"{server.url}/table/{table.pk}/review/")
    expect(page.locator("#lessons-note")).to_contain_text("clearly cost", timeout=60_000)
    expect(page.locator("#lessons li").first).to_contain_text("You bid")

import pytest
from playwright.sync_api import expect

from gameplay.models import Game
from gameplay.rounds.store import read_rounds
from spades.rules import Rules
from tests.support.browser import (
    DESKTOP,
    PHONE,
    cards,
    move,
    open_rules,
    set_speed,
    shown_scores,
    sit,
    wait_to_be_asked,
)
from tests.support.tables import rigged_table

pytestmark = pytest.mark.long


@pytest.mark.parametrize(
    ("variant", "deck", "level", "screen"),
    [
        ("Solo", "Jokers and deuces", "Expert", PHONE),
        ("Mirror", "Jokers", "Casual", DESKTOP),
        ("Whiz", "Standard", "Strong", PHONE),
        ("Suicide", "Jokers", "Expert", DESKTOP),
    ],
    ids=["solo", "mirror", "whiz", "suicide"],
)
def test_a_game_is_set_up_played_with_a_hint_and_reviewed(
    server, new_page, variant, deck, level, screen
):
    page = new_page(**screen)
    set_speed(page, "instant")
    page.goto(server.url)
    page.get_by_role("group", name="Opponents").get_by_label(level).check()
    open_rules(page, "Ending")
    page.get_by_label("Variant").select_option(variant)
    page.get_by_label("Deck").select_option(deck)
    page.get_by_label("Most rounds").fill("1")
    page.get_by_role("button", name="Play").click()
    wait_to_be_asked(page)
    page.click("#bidding .ask-hint")
    assert page.wait_for_selector("#bid-hint[open]")
    assert sorted(cards(page, "#bid-hint")) == sorted(cards(page, "#hand"))
    page.click("#bid-hint .primary")
    while move(page):
        pass

    game = Game.objects.get()
    *_, (_, last) = read_rounds(game.rounds.order_by("number"))
    scores = last.round.standing_after.scores
    assert game.variant == variant.lower()
    assert shown_scores(page) == scores[2:] + scores[:2]
    expect(page.locator("#sheet-heads th")).to_have_count(len(scores))
    assert (page.inner_text("#sheet-title") == "You win!") == (
        game.participants.get().result == "won"
    )

    page.click("#sheet-again >> text=Review")
    expect(page.locator("#analysing")).to_be_hidden(timeout=60_000)
    page.click("#forward")
    page.press("#move", "Home")
    assert set(cards(page, "#board")) == set(game.rulebook.pack.by_face)
    expect(page.locator("#graph svg")).to_be_visible()


def test_the_top_trumps_are_sorted_with_the_spades_and_the_rules_are_in_words(server, new_page):
    rules = Rules(variant="mirror", deck="jokers-deuces", bag_penalty=0)
    page = sit(new_page(**PHONE), server, rigged_table(rules=rules, seed=21))
    assert cards(page, "#hand")[:3] == ["BJ", "2D", "AS"]
    spades = sum(card[1] in "SJ" or card == "2D" for card in cards(page, "#hand"))
    expect(page.locator("#make-bid")).to_have_text(f"Bid {spades}")
    expect(page.locator(".bags").first).to_be_hidden()
    page.click(".facts >> text=Mirror to 500")
    expect(page.locator("#rules")).to_contain_text("Bags are not counted")

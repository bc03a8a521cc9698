"""What the table asks and says under each house rule. Passing has a file of its own."""

import pytest
from playwright.sync_api import expect

from spades.notation import read_hand
from spades.presets import PRESETS
from spades.rules import Rules
from spades.seats import SOUTH, WEST
from spades.standing import Standing
from tests.support.browser import (
    DESKTOP,
    PHONE,
    cards,
    check,
    move,
    press,
    said,
    sheet_rows,
    sit,
    visit_table,
    wait_to_be_asked,
)
from tests.support.tables import finish_in_process, rearranged, rigged_table

pytestmark = pytest.mark.long

JOKER_JOKER_DEUCE, TOURNAMENT = PRESETS["joker-joker-deuce"].rules, PRESETS["tournament"].rules
BEHIND = (0, 100)
ONE_SET_AND_FAR_AHEAD = Standing((340, 0), (0, 0), 0, (1, 0))
SUITS = {
    "S": "AKQJT98765432...",
    "H": ".AKQJT98765432..",
    "D": "..AKQJT98765432.",
    "C": "...AKQJT98765432",
}


def whole_suits(order):
    """A suit for each seat, from North."""
    return tuple(read_hand(SUITS[suit]) for suit in order)


def choose_bid(page, bid):
    press(page, f"#bids input[value='{bid}']")


def test_two_people_settle_their_bid_and_0_is_not_called_nil(server, new_page):
    table = rigged_table(rules=TOURNAMENT, seats="SN")
    south = visit_table(new_page(**PHONE), server, table)
    north = visit_table(new_page(**DESKTOP), server, table, "N")
    expect(north.locator("#bid-question")).to_have_text("How many tricks do you count?")
    move(north, bid=0, wait=False)

    expect(south.locator("#bid-note")).to_have_text("Partner counts 0, and bids after you.")
    expect(south.locator(".seat.top .tally")).to_have_text("Counts 0")
    choose_bid(south, 10)
    expect(south.locator("#bid-meaning")).to_contain_text("side would bid 10 tricks for 200 points")
    press(south, "#make-bid")

    expect(north.locator("#make-bid")).to_have_text("Bid 0")
    assert "nil" not in north.inner_text("#room").lower()
    north.click("#make-bid")
    expect(south.locator("#status")).to_have_text("Your turn to lead")
    heard = [line for line in said(south) if " bid" in line or " count" in line]
    assert [line.split()[0] for line in heard[-4:]] == ["You", "Nia", "JetBot", "RexBot"]
    assert "Nia bids 0." in heard
    assert "nil" not in south.inner_text("#room").lower()


def test_a_blind_six_is_the_whole_sides_contract(server, new_page):
    table = rigged_table(BEHIND, rules=JOKER_JOKER_DEUCE, number=2)
    page = sit(new_page(**PHONE), server, table)
    assert page.locator("#blind button:visible").all_inner_texts() == [
        "Bid blind six",
        "See my cards",
    ]
    page.tap("#bid-six")
    expect(page.locator(".tally.six")).to_have_text(["Blind 6 took 0"] * 2)
    expect(page.locator(".us .contract")).to_have_text("Tricks 0/6")


def test_declining_blind_six_for_the_side_leaves_the_cards_face_down_for_blind_nil(
    server, new_page
):
    table = rearranged(rigged_table(BEHIND, rules=Rules(blind_six=True)), dealer=WEST)
    page = sit(new_page(**PHONE), server, table)
    page.get_by_role("button", name="No blind six").tap()
    expect(page.get_by_role("heading", name="Bid nil without looking?")).to_be_visible()
    assert cards(page, "#hand") == []


@pytest.mark.parametrize("bids_itself", [False, True], ids=["before a bid", "before a card"])
def test_a_hand_with_no_spades_may_ask_for_a_new_deal(server, new_page, bids_itself):
    rules = Rules(misdeal=True, first_hand_bids_itself=bids_itself)
    table = rearranged(rigged_table(rules=rules), hands=whole_suits("SHDC"))
    page = sit(new_page(**PHONE), server, table)
    page.get_by_role("button", name="No spades: ask for a new deal").tap()
    expect(page.locator("#toast")).to_have_text("Misdeal: You ask for a new deal.")
    wait_to_be_asked(page)
    assert said(page).count("Round 1. Dealer: RexBot.") == 2
    assert len({card[1] for card in cards(page, "#hand")}) > 1


def test_the_others_are_told_of_a_misdeal_and_see_a_new_hand(server, new_page):
    table = rigged_table(rules=Rules(misdeal=True), seats="SW")
    rearranged(table, hands=whole_suits("SHDC"))
    west = visit_table(new_page(**DESKTOP), server, table, "W", speed="fast")
    expect(west.locator("#status")).to_have_text("Sam to bid")
    expect(west.locator("#misdeal")).to_be_hidden()
    sit(new_page(**DESKTOP), server, table).click("#misdeal")
    expect(west.locator("#toast")).to_contain_text("Sam asks for a new deal")
    expect(west.locator("#hand [data-card$=C]")).not_to_have_count(13)
    expect(west.locator("#hand [data-card]")).to_have_count(13)


def test_the_lowest_club_leads_and_someone_with_none_is_told_what_to_play(server, new_page):
    hands = "..AKQJT98765432.", "...AKQJT98765432", "AKQJT9.AKQJT98..", "8765432.765432.."
    table = rigged_table(rules=Rules(first_trick_clubs=True))
    rearranged(table, hands=tuple(map(read_hand, hands)), bids=[3, 3, 3, 3])
    page = sit(new_page(**PHONE), server, table)
    assert cards(page, "#trick") == ["2C"]
    expect(page.locator("#status")).to_have_text("Your turn: play a heart or diamond")
    press(page, "#hand .illegal", touch=True)
    expect(page.locator("#toast")).to_contain_text("No spade on the first trick")


def test_a_game_lost_by_sets_says_so_at_the_table_in_the_review_and_on_the_profile(
    server, new_page
):
    table = rearranged(rigged_table(rules=TOURNAMENT), standing=ONE_SET_AND_FAR_AHEAD)
    page = sit(new_page(**PHONE), server, table)
    expect(page.locator(".sets.last")).to_have_text("Sets 1/2. One more loses the game.")
    expect(page.locator("#bid-note")).to_contain_text("If you are set, you lose the game.")
    move(page, bid=13)
    page.goto(server.url)
    finish_in_process(table)

    sit(page, server, table)
    us, them = sheet_rows(page)["Score"]
    assert us > them
    expect(page.locator("#sheet-title")).to_have_text("They win")
    expect(page.locator("#sheet-summary")).to_contain_text("You were set twice")
    page.click("#sheet-again >> text=Review")
    expect(page.locator("#result")).to_have_text(f"You lost by sets, {us} to {them}")
    expect(page.locator("#analysing")).to_be_hidden(timeout=60_000)
    page.goto(f"{server.url}/profile/")
    expect(page.locator(".rows b")).to_have_text(f"Lost by sets, {us} to {them}")


def finished(rules, suits, bids=(), scores=None):
    """South bids first, and whoever holds the spades takes every trick."""
    table = rigged_table(scores, rules=rules)
    rearranged(table, hands=whole_suits(suits), bids=bids)
    finish_in_process(table, rounds=1)
    return table


def test_a_boston_wins_the_game_from_behind(server, new_page):
    rules = Rules(boston=True, first_hand_bids_itself=True)
    page = sit(new_page(**PHONE), server, finished(rules, "HDSC", scores=(0, 400)))
    expect(page.locator("#sheet-title")).to_have_text("You win!")
    expect(page.locator("#sheet-summary")).to_contain_text("You took all 13 tricks: a Boston")
    assert sheet_rows(page) == {"Tricks": [130, 0], "This round": [130, 0], "Score": [130, 400]}
    page.goto(f"{server.url}/profile/")
    expect(page.locator(".rows b")).to_have_text("Won with a Boston, 130 to 400")


def test_the_sheet_explains_ten_for_200_costly_overtricks_and_a_set_for_nothing(server, new_page):
    rules = Rules(ten_for_200=True, overtrick_points=-10, set_scores_zero=True, round_limit=1)
    page = sit(new_page(**PHONE), server, finished(rules, "HDSC", bids=[9, 2, 1, 2]))
    rows = sheet_rows(page)
    assert (rows["Contract"], rows["Bags"], rows["This round"]) == ([200, 0], [-30, 0], [170, 0])
    for words in ("ten for 200", "3 extra tricks × −10", "a set scores 0"):
        expect(page.locator("#sheet-rows")).to_contain_text(words)


def test_the_deuce_of_spades_ranks_above_the_ace_and_the_rules_say_so(server, new_page):
    deck = JOKER_JOKER_DEUCE.pack
    hands = "QJT98.QJT9.QJ.QJ", "76543.8765.T9.T9", "AK2BL.AK.AK3.AK3", ".432.87654.87654"
    table = rigged_table(rules=JOKER_JOKER_DEUCE)
    rearranged(table, hands=tuple(read_hand(hand, deck) for hand in hands))
    page = sit(new_page(**PHONE), server, table)
    assert cards(page, "#hand")[:4] == ["BJ", "LJ", "2S", "AS"]
    expect(page.get_by_role("button", name="2 of spades (a top trump)")).to_be_visible()
    expect(page.locator("#note")).to_contain_text("The first hand bids itself")
    page.tap(".facts >> text=Joker, Joker, Deuce to 500")
    expect(page.locator("#rules .at-this-table")).to_contain_text("little joker, 2♠, A♠")


@pytest.mark.parametrize("screen", [PHONE, DESKTOP], ids=["phone", "desktop"])
def test_each_question_is_accessible_and_leaves_the_others_bids_in_sight(server, new_page, screen):
    page = new_page(**screen)

    def check_question():
        check(page)
        prompt = page.locator(".prompt:visible").bounding_box()
        for tally in page.locator(":is(.seat.left, .seat.right) .tally").all():
            box = tally.bounding_box()
            is_beside = not prompt["x"] - box["width"] < box["x"] < prompt["x"] + prompt["width"]
            assert is_beside or box["y"] + box["height"] <= prompt["y"]

    rules = Rules(blind_six=True, bids_by_side=True, sets_to_lose=1, misdeal=True, nil_pass=3)
    table = rigged_table(BEHIND, rules=rules, hints=True)
    sit(page, server, rearranged(table, hands=whole_suits("SHDC")))
    check_question()
    while not page.is_visible("#bidding"):
        move(page)
    expect(page.locator("#misdeal")).to_be_visible()
    check_question()

    table = rigged_table(
        rules=Rules(nil_pass=3, sets_to_lose=1, first_trick_clubs=True), hints=True
    )
    sit(page, server, rearranged(table, dealer=SOUTH, bids=[13, 0, 0]))
    move(page)
    page.click("#passing .ask-hint")
    press(page, "#hand .hinted")
    check_question()
    move(page)
    check(page)
    while move(page):
        pass
    check(page)
    page.click("#sheet-again >> text=Review")
    expect(page.locator("#analysing")).to_be_hidden(timeout=60_000)
    page.click("#next-decision")
    page.keyboard.press("ArrowRight")
    check(page)
    check(sit(page, server, rigged_table(rules=JOKER_JOKER_DEUCE)))

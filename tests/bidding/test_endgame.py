"""Bids are listed from the first bidder, so for South in last seat: West, North, East."""

import pytest

from gameplay.bots.bot import Bot
from tests.support.spades import position

THREE_TAKES = "A84.A95.A972.863"
CLEAR_NIL = "32.6432.532.7432"


@pytest.fixture(scope="module")
def plain():
    return Bot("bis-no-endgame+srp")


def bid(bot, *args, **kwargs):
    explained = bot.explain_bid(position(*args, **kwargs))
    return explained.bid, explained.rule


def test_far_from_the_goal_nothing_changes(strong):
    assert bid(strong, THREE_TAKES, [3, 3, 3]) == (3, "regular")


@pytest.mark.parametrize(("ours", "needed"), [(445, 4), (435, 5)])
def test_last_to_bid_it_bids_what_the_side_needs_to_win(strong, plain, ours, needed):
    assert bid(strong, THREE_TAKES, [3, 3, 3], scores=(ours, 450)) == (needed, "overtaking")
    assert bid(plain, THREE_TAKES, [3, 3, 3], scores=(ours, 450)) == (3, "regular")


def test_it_completes_to_fourteen_when_only_a_set_can_save_the_game(strong):
    assert bid(strong, THREE_TAKES, [3, 3, 3], scores=(380, 450)) == (5, "completed_to_14")


def test_it_does_not_complete_a_low_sum(strong):
    assert bid(strong, THREE_TAKES, [2, 2, 2], scores=(390, 470)) == (3, "regular")


def test_it_shades_its_bid_to_be_free_to_set_a_winning_nil(strong, plain):
    arguments = {"hand": THREE_TAKES, "bids": [0, 3, 4], "scores": (350, 420)}
    assert bid(strong, **arguments) == (bid(plain, **arguments)[0] - 1, "shaded")


def test_it_tries_a_risky_nil_when_nothing_else_overtakes(strong, plain):
    arguments = {"hand": "K4.Q963.T52.K874", "bids": [3, 3, 3], "scores": (400, 450)}
    assert bid(plain, **arguments)[0] > 0
    assert bid(strong, **arguments) == (0, "desperate_nil")


def test_it_does_not_risk_a_nil_when_a_regular_bid_wins(strong):
    assert bid(strong, CLEAR_NIL, [3, 5, 3], scores=(450, 100)) == (1, "safer_than_nil")


def test_it_bids_one_less_if_that_still_wins_and_bags_allow(strong):
    arguments = {"hand": THREE_TAKES, "bids": [3, 3, 3], "scores": (450, 100)}
    assert bid(strong, **arguments) == (2, "one_less")
    assert bid(strong, **arguments | {"scores": (460, 100)}) == (1, "enough_to_win")
    assert bid(strong, **arguments, bags=(8, 0)) == (3, "regular")
    assert bid(strong, **arguments | {"scores": (440, 100)}) == (3, "regular")


def test_it_bids_blind_nil_only_in_desperation(strong, plain):
    desperate = position(bids=[3, 3, 3], scores=(330, 450))
    assert strong.blind_nil(desperate)
    assert not plain.blind_nil(desperate)
    assert not strong.blind_nil(position(bids=[3, 3, 3], scores=(100, 250)))
    assert not strong.blind_nil(position(bids=[4, 4, 4], scores=(330, 450)))
    assert not strong.blind_nil(position(bids=[3, 3, 3], scores=(330, 450), blind_nil=False))


@pytest.mark.parametrize(
    ("hand", "bids", "scores"),
    [("432.532.75432.93", [4, 4], (490, 397)), (".8542.T875432.72", [4, 3, 3], (496, 432))],
)
def test_in_a_close_finish_it_keeps_a_sure_nil_with_no_trick_to_bid(strong, hand, bids, scores):
    assert bid(strong, hand, bids, scores=scores) == (0, "nil")


def test_four_low_spades_do_not_stop_a_desperate_nil(strong, plain):
    arguments = {"hand": "8732.432.8642.62", "bids": [3, 4, 3], "scores": (400, 450)}
    assert bid(plain, **arguments)[0] > 0
    assert bid(strong, **arguments) == (0, "desperate_nil")

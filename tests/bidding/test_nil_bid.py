from dataclasses import replace

import pytest

from bidding.curves.model import NilModel
from bidding.decision import Why
from gameplay.bots.bot import Bot
from spades.chance import seeded
from tests.support.spades import position, random_steps

CLEAR_NIL = "32.6432.532.7432"
RISKY_NIL = "J4.Q963.T52.K874"


def test_it_bids_nil_exactly_when_the_probability_passes_five_eighths():
    bot, bids = Bot("bis-no-endgame+srp"), set()
    for seed in range(400):
        explained = bot.explain_bid(next(random_steps(seed)).position())
        is_allowed = explained.nil_value > 0
        assert (explained.bid == 0) == (explained.nil_probability > 0.625 and is_allowed)
        bids.add(explained.bid)
    assert 0 in bids


def test_it_bids_a_clear_nil_opposite_a_high_bid_but_never_opposite_a_nil(strong):
    assert strong.explain_bid(position(CLEAR_NIL, [7, 2])).bid == 0
    assert strong.explain_bid(position(CLEAR_NIL, [0, 2])).bid == 1


def test_partners_high_bid_makes_a_nil_likelier(strong):
    chances = [strong.explain_bid(position(RISKY_NIL, [bid, 3])) for bid in (1, 3, 8)]
    assert chances[0].nil_probability < chances[1].nil_probability < chances[2].nil_probability


def test_a_nil_has_no_chance_with_the_top_trump(strong):
    assert strong.explain_bid(position("A2.6432.532.7432")).nil_probability == 0
    assert strong.explain_bid(position("K2.6432.532.7432")).nil_probability > 0


def test_the_curves_decide():
    gloomy = Bot("strong", model=NilModel({"base": -3.0}))
    assert gloomy.explain_bid(position(CLEAR_NIL)).bid == 1


def test_the_single_curve_ignores_earlier_bids():
    bot = Bot("bis-single-curve+srp")
    chances = {bot.explain_bid(position(RISKY_NIL, [bid, 3])).nil_probability for bid in (1, 8)}
    assert len(chances) == 1


def test_bis_stars_threshold_rises_with_the_regular_bid():
    bot = Bot("bis*+srp")
    weak, good = (bot.explain_bid(position(hand)) for hand in (CLEAR_NIL, "AK2.AK32.432.432"))
    assert weak.nil_threshold < good.nil_threshold


def test_noisy_bis_explores_as_often_as_it_says_and_never_when_the_game_can_end():
    bot, dice = Bot("noisy-bis+srp"), seeded(1)
    early = position("J4.Q963.KT5.K874", [3, 1, 3])
    decisions = [bot.bid(early, dice) for _ in range(3000)]
    explored = sum(decision.call == (0, Why.EXPLORED) for decision in decisions)
    assert abs(explored / 3000 - decisions[0].explore_chance) < 0.02 < explored / 3000
    late = replace(early, rules=early.rules.model_copy(update={"goal": 50}))
    assert bot.bid(late, dice).explore_chance == 0


@pytest.mark.parametrize(
    ("variant", "hand"), [("suicide", "8642.6532.52.752"), ("whiz", "7532.432.643.542")]
)
def test_where_the_other_bid_is_four_it_bids_nil_with_four_low_spades(strong, variant, hand):
    assert strong.bid(position(hand, variant=variant)).call.bid == 0
    assert strong.bid(position(hand)).call.bid == 1

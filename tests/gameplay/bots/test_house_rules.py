"""The bots play for the house rules."""

import json
from dataclasses import replace

import numpy as np
import pytest

from bidding.bis.first_clubs import chance_of_opening_trick
from bidding.curves.model import shipped_model
from bidding.decision import Why
from gameplay.arena.games import nil_bids
from gameplay.arena.match import Match
from gameplay.bots.advice import answer_line
from gameplay.bots.bot import Bot
from gameplay.bots.counting import may_hold, turn_of
from spades.bits import lowest
from spades.board import BLIND_SIX
from spades.cards import CLUBS, whole
from spades.chance import seeded
from spades.dealing import Deal, deal_unseen
from spades.formats import PositionLine, parse
from spades.notation import read_card_set
from spades.presets import PRESETS
from spades.round import Round
from spades.rules import Rules
from spades.seats import EAST, NORTH, WEST

STRONG = Bot("strong")
EVERY_LEVEL = ["casual", "strong", "learned+search:10"]
FOUR_TRICKS = "AK2.A54.A65.9876"


def line(hand, bids=(), dealer="E", **fields):
    return json.dumps({"seat": "S", "dealer": dealer, "hand": hand, "bids": bids, **fields})


def advice(*arguments, bot="strong", **fields):
    return json.loads(answer_line(Bot(bot), line(*arguments, **fields)))


def position(*arguments, **fields):
    return parse(PositionLine, line(*arguments, **fields)).position()


def test_a_side_one_short_of_ten_stretches_to_it_for_200():
    plain = advice(FOUR_TRICKS, [1, 5, 1], "S")
    stretched = advice(FOUR_TRICKS, [1, 5, 1], "S", rules={"ten_for_200": True})
    assert (plain["bid"], stretched["bid"], stretched["rule"]) == (4, 5, "stretched_to_ten")


def test_a_side_never_bids_past_ten_for_200():
    told = advice("AKQJT9.AK.AK2.32", [1, 5, 1], "S", rules={"ten_for_200": True})
    assert (told["bid"], told["rule"]) == (5, "stopped_at_ten")


def mean_bid(rules, **standing):
    rounds = (Round.deal(rules, seed=seed) for seed in range(200))
    seen = (replace(one, standing=replace(one.standing, **standing)).position() for one in rounds)
    return np.mean([STRONG.bid(one).call.bid for one in seen])


def test_bids_fall_on_the_last_set_and_rise_where_a_set_is_free_or_overtricks_cost():
    usual = mean_bid(Rules(nil=False))
    assert mean_bid(Rules(nil=False, sets_to_lose=2), sets=(1, 0)) < usual - 0.1
    assert mean_bid(Rules(nil=False, set_scores_zero=True)) > usual + 0.1
    assert mean_bid(Rules(nil=False, overtrick_points=-10)) > usual + 0.1


@pytest.mark.parametrize("bot", [*EVERY_LEVEL, "rb+srp", "ms+srp", "io+srp", "noisy-bis+srp"])
def test_without_nil_no_bot_speaks_of_one(bot):
    told = advice("2.5432.5432.5432", [3, 5, 3], "S", rules={"nil": False}, bot=bot)
    assert "nil" not in (told["reason"] + told["rule"]).lower()


@pytest.mark.parametrize("bot", EVERY_LEVEL)
def test_a_nil_passes_its_dangers_and_is_given_back_what_is_safe(bot):
    rules = {"nil_pass": 2}
    given = advice("A2.K.65432.65432", [0, 3, 4, 3], rules=rules, bot=bot)
    assert given["pass"] == "AS KH"
    passes = [{"seat": "N", "cards": "AS KH"}]
    back = advice("KQ43.AQ2.KQ7.AK2", [0, 3, 4, 3], "W", rules=rules, passes=passes, bot=bot)
    assert back["pass"] == "2H 2C"


def test_a_nil_is_bid_on_a_hand_whose_one_danger_can_be_passed():
    hand = "A2.432.5432.5432"
    assert advice(hand)["bid"] > 0
    told = advice(hand, rules={"nil_pass": 1})
    assert (told["bid"], told["nil_probability"] > 0.9) == (0, True)


def test_a_bot_remembers_that_partner_holds_what_it_passed():
    passes = [{"seat": "S", "cards": "AS KH"}, {"seat": "N", "cards": "2H KH"}]
    seen = position("A2.K.65432.65432", [0, 3, 4, 3], rules={"nil_pass": 2}, passes=passes)
    ace, turn = read_card_set("AS"), turn_of(seen.view)
    assert [bool(may_hold(turn, seat) & ace) for seat in (NORTH, EAST, WEST)] == [
        True,
        False,
        False,
    ]
    deal, dice = Deal.new(), seeded(1)
    for _ in range(50):
        deal_unseen(deal, seen.view, dice)
        assert deal.hands[NORTH] & ace


@pytest.mark.parametrize("cards", [1, 2, 3])
@pytest.mark.parametrize("bot", ["casual", "strong"])
def test_belief_in_a_nil_with_passing_is_within_five_points_of_the_rate_made(bot, cards):
    match = Match(Bot(bot), Bot(bot), 200, 5, Rules(nil_pass=cards), duplicate=False)
    log = np.concatenate(list(match.digests(lambda log: log)))
    nils = nil_bids(log) & (log["board"]["blind"] == 0)
    made = (log["board"]["tricks"][nils] == 0).mean()
    assert nils.sum() > 1000
    assert log["bids"]["nil_probability"][nils].mean() == pytest.approx(made, abs=0.05)


def test_blind_six_is_bid_far_behind_but_not_against_high_bids_or_on_the_last_set():
    behind = {"scores": {"NS": 0, "EW": 150}, "rules": {"blind_six": True, "nil": False}}
    assert advice(None, **behind)["bid"] == "blind six"
    assert advice(None, [9], "N", **behind) == {"look": True}
    behind["rules"]["sets_to_lose"] = 2
    assert advice(None, sets={"NS": 1, "EW": 0}, **behind) == {"look": True}


@pytest.mark.parametrize("hand", [None, FOUR_TRICKS])
def test_the_partner_of_a_blind_six_follows_it(hand):
    told = advice(hand, ["blind six", 3], "W", rules={"blind_six": True})
    assert told["bid"] == "blind six"


def test_a_poor_hand_asks_for_a_new_deal_unless_it_is_a_good_nil():
    hand = ".5432.65432.5432"
    assert advice(hand, rules={"misdeal": True, "nil": False})["misdeal"] is True
    assert "misdeal" not in advice(hand, rules={"misdeal": True})
    assert "misdeal" not in advice(hand, rules={"nil": False})


@pytest.mark.parametrize("bot", EVERY_LEVEL)
@pytest.mark.parametrize(
    "fields",
    [
        {"bids": [], "rules": {"first_hand_bids_itself": True}},
        {
            "bids": [1, 1, 1, 1],
            "rules": PRESETS["tournament"].rules.written() | {"minimum_bid": 0, "deck": "standard"},
        },
    ],
)
def test_a_trick_that_costs_nothing_is_not_ducked(bot, fields):
    plays = "AD 2D 3D 4D KD 5D 6D 7D QD 8D 9D TD 2H 3H 4H"
    dealt = json.loads(line("2.A5.T74.AKQJT98", dealer="S", plays=plays, **fields))
    assert json.loads(answer_line(Bot(bot), json.dumps(dealt)))["card"] in ("5H", "AH")
    ducking = dealt | {"hand": "2.A2.T74.AKQJT98", "plays": plays.replace("2H", "5H")}
    assert json.loads(answer_line(Bot(bot), json.dumps(ducking)))["card"] == "AH"


def test_the_chance_of_taking_a_first_trick_of_clubs_is_the_rate_in_random_deals():
    believed, taken = [], []
    for seed in range(1500):
        played = Round.deal(Rules(first_trick_clubs=True), seed=seed)
        believed.append(chance_of_opening_trick(played.position().view))
        taken.append(
            lowest(played.hands[NORTH] & whole(CLUBS))
            == max(lowest(hand & whole(CLUBS)) for hand in played.hands)
        )
    believed, taken = np.array(believed), np.array(taken)
    for part in (believed < 0.3, believed >= 0.3):
        assert believed[part].mean() == pytest.approx(taken[part].mean(), abs=0.04)


def test_a_forced_blind_six_has_its_own_reason():
    seen = position(FOUR_TRICKS, ["blind six", 3], "W", rules={"blind_six": True})
    assert STRONG.blind_six(seen) == (BLIND_SIX, Why.PARTNERS_BLIND_SIX)


def test_what_a_site_learns_of_plain_nils_does_not_move_belief_in_a_nil_with_passing():
    shipped = shipped_model()
    gloomy = replace(shipped, weights=shipped.weights | {"base": shipped.weights["base"] - 2})
    plain, passing = (position("32.432.J432.Q432", rules={"nil_pass": n}) for n in (0, 1))
    beliefs = [
        [bot.bid(seen).estimate.nil_probability for seen in (plain, passing)]
        for bot in (STRONG, Bot("strong", model=gloomy))
    ]
    assert beliefs[1][0] < beliefs[0][0]
    assert beliefs[1][1] == beliefs[0][1]

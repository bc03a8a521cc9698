import random

import numpy as np
import pytest

from bidding.curves.features import Context
from bidding.curves.fitting import fit
from bidding.curves.model import NilModel, shipped_model
from bidding.curves.nils import predict
from bidding.expert.win_chance import win_chance
from gameplay.arena.games import nil_bids, play_games
from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from gameplay.training.selfplay import selfplay_nils
from spades.board import Board
from spades.chance import seeded
from spades.notation import write_hand
from spades.rules import SHORT_GAME, Rules, pack_rules
from tests.support.spades import position, random_hands

SIX_TRICKS, POSSIBLE_NIL = "AKJ62.AQ.Q.K9543", "J3.T8763.943.Q52"


UNTOLD = Bot("expert")


def chance(scores, bags=(0, 0), side=0, dealing=0, bot=UNTOLD, **rules):
    board = Board.new(rules=pack_rules(Rules(**rules)), dealer=(dealing - 1) % 4)
    return win_chance(bot.packed(SHORT_GAME).bidder, board, scores * 2, bags * 2, side)


def test_the_win_chance_rises_with_the_lead_and_is_certain_at_the_end():
    chances = [chance((score, 200)) for score in range(-150, 500, 50)]
    assert chances == sorted(chances)
    assert chance((200, 200)) == pytest.approx(0.5, abs=0.04)
    assert (chance((500, 499)), chance((-200, 0))) == (1, 0)
    assert chance((90, 40)) + chance((90, 40), side=1) == pytest.approx(1)


def test_the_win_chance_allows_for_who_is_playing():
    def at(partner, opponents):
        players = {"left": opponents, "partner": partner, "right": opponents}
        return chance((0, 0), bot=UNTOLD.knowing(players))

    assert at("expert", "expert") == pytest.approx(0.5, abs=0.04)
    assert at("casual", "expert") < 0.42 < 0.65 < at("expert", "strong") < at("expert", "casual")


def test_bags_cost_only_where_they_are_counted():
    assert chance((200, 200), bags=(9, 0)) < chance((200, 200)) - 0.08
    assert chance((200, 200), bags=(9, 0), bag_penalty=0) == chance((200, 200), bag_penalty=0)


@pytest.mark.parametrize("rules", [SHORT_GAME, Rules()], ids=["200", "500"])
def test_the_win_chance_is_calibrated_on_fresh_games(rules):
    log = play_games(
        (Bot("erratic-bis+net").packed(rules),) * 4, rules, 77, range(3000), duplicate=False
    )
    won = log["winner"][log["winner"] >= 0][log["game"]] == 0
    chances = np.array(
        [
            chance(
                tuple(at["scores"][:2]),
                tuple(at["bags"][:2]),
                0,
                at["dealer"],
                **rules.model_dump(),
            )
            for at in log["board"]
        ]
    )
    for low in np.arange(0, 1, 0.2):
        near = (low <= chances) & (chances < low + 0.2)
        assert won[near].mean() == pytest.approx(chances[near].mean(), abs=0.04)


def test_it_outbids_bis_with_the_same_card_player(strong):
    tally = Match(Bot("learned+srp"), strong, games=800, seed=5).play()
    assert tally.win_rate - tally.ci95 > 0.5


def test_bidding_last_in_the_final_round_it_bids_what_the_side_needs(expert):
    def bid(scores):
        return expert.bid(position("AK62.A83.K72.954", [2, 3, 2], scores=scores)).call.bid

    assert bid((0, 0)) == 4
    assert bid((425, 460)) == 5
    assert bid((460, 200)) < 4


def test_it_takes_a_risky_nil_only_when_it_is_behind(expert):
    def bid(scores):
        return expert.bid(position("Q3.K8763.943.Q52", [3, 4, 3], scores=scores)).call.bid

    assert bid((380, 450)) == 0
    assert bid((450, 300)) > 0


def test_it_bids_blind_only_when_nothing_less_can_win(expert):
    assert expert.blind_nil(position(None, [2, 6, 2], scores=(270, 490)))
    assert not expert.blind_nil(position(None, [2, 6, 2], scores=(0, 100)))


def test_its_nils_follow_the_success_curves():
    def bid(shift):
        model = NilModel({**shipped_model().weights, "search: base": shift})
        return Bot("expert", model=model).bid(position(POSSIBLE_NIL, [3, 4, 3])).call.bid

    assert (bid(2.0), bid(-2.0) > 0) == (0, True)


def test_it_explores_as_bis_does():
    bot, asked = Bot("expert", noise=0.25), position("Q3.K8763.943.A52", [3, 3, 3])
    decisions = [bot.bid(asked, seeded(seed)) for seed in range(80)]
    assert {decision.explore_chance for decision in decisions} == {0.25}
    assert 8 <= sum(decision.call.bid == 0 for decision in decisions) <= 32


def test_experts_nils_teach_strongs_curves_but_may_differ_by_a_shift():
    nils = selfplay_nils("srp", shipped_model(), games=6000, seed=3)
    few, luckier = nils[:2000], nils[2000:].copy()
    luckier["made"] |= np.random.default_rng(0).random(len(luckier)) < 0.3
    model = fit({Context(): few, Context("search"): luckier})
    assert [name for name in model.weights if name.startswith("search")] == ["search: base"]
    assert model.weights["search: base"] > 0.3
    shipped = predict(shipped_model(), Context(), nils)
    assert np.corrcoef(predict(model, Context(), nils), shipped)[0, 1] > 0.9


def test_the_cards_worths_add_up_to_the_hands(strong):
    rng = random.Random(1)
    for hand in (hand for _ in range(100) for hand in random_hands(rng)):
        told = strong.explain_bid(position(write_hand(hand)))
        assert sum(card.takes for card in told.cards.values()) == pytest.approx(told.hand_takes)


def test_the_explanation_names_the_suit_that_endangers_a_nil(expert):
    told = expert.explain_bid(position("32.AK.5432.65432"))
    assert told.danger == "hearts"
    assert told.bid == max(told.win_chances, key=told.win_chances.get)
    assert expert.explain_bid(position(SIX_TRICKS)).cards["AS"].takes == 1


@pytest.mark.long
@pytest.mark.parametrize(
    ("partner", "opponents"), [("expert", "expert"), ("casual", "expert"), ("expert", "casual")]
)
def test_told_the_levels_it_makes_as_many_nils_as_it_believes(partner, opponents):
    told = Bot("learned+net").knowing({"left": opponents, "partner": partner, "right": opponents})
    others = [Bot(name.replace("expert", "bis+net")) for name in (opponents, partner, opponents)]
    seats = tuple(bot.packed(SHORT_GAME) for bot in (told, *others))
    log = play_games(seats, SHORT_GAME, 77, range(4000), duplicate=False)
    nils = log[(nil_bids(log) & (log["board"]["blind"] == 0))[:, 0]]
    believed = nils["bids"]["nil_probability"][:, 0].mean()
    assert (nils["board"]["tricks"][:, 0] == 0).mean() == pytest.approx(believed, abs=0.04)


@pytest.mark.parametrize("level", ["strong", "expert"])
@pytest.mark.parametrize(
    ("hand", "best"),
    [("AKQJT98.AKQJT9..", {11, 12}), ("AKQ9764..AKQJ5.3", {9, 10}), ("AKQJT9876.2.3.45", {9})],
)
def test_a_freak_hand_is_bid_for_what_it_takes(level, hand, best):
    """These are the bids that do best when the hand is played out."""
    told = Bot(level).explain_bid(position(hand, goal=2000))
    assert told.bid in best
    assert sum(card.takes for card in told.cards.values()) == pytest.approx(told.hand_takes)

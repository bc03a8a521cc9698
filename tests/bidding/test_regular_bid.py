import pytest

from bidding.bis.regular_takes import protected_honours
from bidding.bis.side_suit_table import uncut_chance
from spades.decks import STANDARD
from spades.notation import read_holding
from tests.support.spades import position

MIDDLING = "K84.A95.KQ72.863"


@pytest.mark.parametrize(
    ("spades", "takes"),
    [("A", 1), ("K", 0), ("K2", 1), ("Q2", 0), ("Q32", 1), ("J32", 0), ("J432", 1), ("AKQJ", 4)],
)
def test_a_spade_honour_needs_its_protectors(spades, takes):
    assert protected_honours(STANDARD.cards, read_holding(f"{spades}...")) == takes


def test_a_side_suit_honour_needs_blockers(strong):
    suits = strong.explain_bid(position("5432.K.Q2.K65432")).suits
    assert (suits["hearts"].takes, suits["diamonds"].takes) == (0, 0)
    assert suits["clubs"].takes == pytest.approx(uncut_chance(2, 6, 2))


def test_a_spade_is_counted_once_at_its_best_use(strong):
    top_spades = strong.explain_bid(position("AKQ..65432.65432"))
    small_spades = strong.explain_bid(position("432..65432.65432"))
    assert top_spades.hand_takes == 3
    assert small_spades.hand_takes == pytest.approx(0.997 + 0.966 + 0.817, abs=0.01)


def test_spades_beyond_the_fourth_are_takes(strong):
    assert strong.explain_bid(position("765432.432.432.2")).spades["length"] >= 1
    assert strong.explain_bid(position("98765432.32.32.2")).hand_takes == 4


def test_after_an_opponents_nil_only_one_opponent_can_cut(strong):
    diamonds = strong.explain_bid(position(MIDDLING, [0])).suits["diamonds"]
    assert diamonds.takes == pytest.approx(uncut_chance(1, 4, 2) + uncut_chance(1, 4, 3))


def test_high_earlier_bids_lower_the_bid(strong):
    low, high = (strong.explain_bid(position(MIDDLING, [bid] * 3)) for bid in (1, 5))
    assert low.hand_takes == high.hand_takes
    assert low.bid > high.bid


def test_the_bid_leaves_the_side_at_thirteen_at_most(strong):
    assert strong.explain_bid(position("A42.K63.Q75.J843", [12, 1])).bid == 1
    assert strong.explain_bid(position(MIDDLING, [13, 1])).rule == "forced_nil"


def test_it_bids_up_opposite_partners_nil(strong):
    opposite_nil, opposite_one = (position(MIDDLING, [3, bid, 3]) for bid in (0, 3))
    assert strong.explain_bid(opposite_nil).correction > strong.explain_bid(opposite_one).correction

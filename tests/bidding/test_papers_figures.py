from itertools import product

import numpy as np
import pytest

from bidding.bis.nil_value import nil_value, suit_safety
from bidding.bis.probability_tables import probability_tables
from bidding.bis.side_suit_table import uncut_chance
from spades.cards import HEARTS, SPADES
from spades.notation import read_hand, read_holding
from tests.support.folders import CASES
from tests.support.spades import position

WORKED_HAND = "AKJ62.AQ.Q.K9543"


def safety(ranks, suit=HEARTS):
    return suit_safety(probability_tables(), read_holding(f"{ranks}.{ranks}.."), suit)


def test_the_three_side_suit_tables_agree_within_the_papers_sampling_error():
    rows = np.loadtxt(CASES / "side_suit_tables.txt")
    ours = [[uncut_chance(int(row[0]), int(row[1]), trick) for trick in (1, 2, 3)] for row in rows]
    assert np.size(ours) == 108
    assert np.array(ours) == pytest.approx(rows[:, 2:], abs=0.0065)


def test_the_worked_hand_term_by_term(strong):
    explained = strong.explain_bid(position(WORKED_HAND))
    takes = {suit: part.takes for suit, part in explained.suits.items()}
    expected = {"spades": 2 + 2.3, "hearts": 0.99, "diamonds": 0, "clubs": 0.678}
    assert takes == pytest.approx(expected, abs=0.006)
    assert explained.spades == pytest.approx(
        {"honours": 2, "length": 0, "cutting": 3, "cuts": 2.3}, abs=0.006
    )
    assert explained.hand_takes == pytest.approx(5.97, abs=0.005)
    assert (explained.bid, explained.nil_value) == (6, 0)


def test_the_worked_hands_suits_for_a_nil():
    assert safety("K9543") == 1
    assert safety("Q") == pytest.approx(0.571, abs=0.001)
    assert safety("AQ") == pytest.approx(0.008, abs=0.001)
    assert safety("AKJ62", SPADES) == safety("A", SPADES) == 0


def test_a_fourth_spade_denies_nil_but_a_fourth_heart_is_harmless():
    assert (safety("5432", SPADES), safety("A432")) == (0, 1)


def test_a_void_multiplies_the_nil_value():
    assert nil_value(probability_tables(), read_hand("32.65432.765432.")) == pytest.approx(1.15)


@pytest.mark.parametrize(("ranks", "suit"), list(product(["J", "T7", "Q85", "K964"], [0, 1])))
def test_the_exact_nil_table_matches_the_papers_monte_carlo(ranks, suit):
    mine = sorted("23456789TJQKA".index(rank) for rank in ranks)
    others = np.array([rank for rank in range(13) if rank not in mine])
    rng = np.random.default_rng(1)
    holder = rng.permuted(np.tile(np.arange(39) // 13, (40_000, 1)), axis=1)[:, : len(others)]
    is_set = np.zeros(len(holder), bool)
    for trick, (rank, covers) in enumerate(zip(mine, (1, 2, 3), strict=False), start=1):
        held = [(holder == seat).sum(1) for seat in range(3)]
        lower = [((holder == seat) & (others < rank)).sum(1) for seat in range(3)]
        ducks = [(held[seat] < trick) | (lower[seat] >= trick) for seat in (1, 2)]
        covered = (held[0] - lower[0] >= covers) | ((held[0] < trick) & (suit != SPADES))
        is_set |= ducks[0] & ducks[1] & ~covered
    expected = 0 if suit == SPADES and len(mine) > 3 else 1 - is_set.mean()
    assert safety(ranks, suit) == pytest.approx(expected, abs=0.01)

"""South decides. Bids are listed from the first trick's leader."""

import pytest

from bidding.bis.regular_takes import sure_spades
from gameplay.bots.counting import turn_of
from gameplay.bots.round_types import RoundType, round_type
from spades.notation import read_holding, write_card
from tests.support.spades import position

HAND = "K4.Q93.J72.A8652"


@pytest.fixture
def play(strong):
    return lambda *args, **kwargs: write_card(strong.play(position(*args, **kwargs)).card)


@pytest.mark.parametrize(
    ("bids", "kind"),
    [
        ([1, 2, 2, 2], RoundType.STRONG_UNDER),
        ([2, 2, 2, 2], RoundType.UNDER),
        ([3, 3, 3, 2], RoundType.OVER),
        ([4, 4, 3, 3], RoundType.FOURTEEN),
        ([4, 4, 4, 3], RoundType.STRONG_OVER),
        ([0, 3, 3, 3], RoundType.WE_NIL),
        ([0, 3, 0, 3], RoundType.WE_NIL),
        ([3, 3, 0, 3], RoundType.PARTNER_NIL),
        ([3, 0, 3, 3], RoundType.OPPONENT_NIL),
        ([3, 0, 0, 3], RoundType.NIL_VS_NIL),
        ([3, 0, 3, 0], RoundType.DOUBLE_NIL),
    ],
)
def test_the_bids_set_the_round_type(bids, kind):
    assert round_type(turn_of(position(HAND, bids).view)) == kind


@pytest.mark.parametrize(
    ("mine", "theirs", "takes"),
    [("A", "KQJ", 1), ("KQ", "AJT9", 1), ("5432", "AK", 2), ("K2", "AQ3", 0), ("AQ", "K2", 1)],
)
def test_sure_takes(mine, theirs, takes):
    assert sure_spades(read_holding(f"{mine}..."), read_holding(f"{theirs}...")) == takes


def test_last_seat_overtakes_to_save_partners_nil(play):
    assert play(HAND, [3, 0, 4, 3], "5H 8H 2H") == "9H"


def test_it_covers_even_when_that_costs_a_game_winning_contract_its_best_card(play):
    assert play("K4.A32.J72.A8652", [3, 0, 4, 3], "5H 8H 4H", scores=(480, 0)) == "AH"


def test_it_plays_high_ahead_of_partners_nil(play):
    assert play(HAND, [3, 3, 3, 0], "5H") == "QH"


def test_it_spends_no_winner_on_a_cover_that_is_not_needed(play):
    assert play("K4.KQ3.J72.A8652", [3, 0, 4, 4], "AH 5H 2H") == "3H"
    assert play("K4.KQ3.J72.A8652", [3, 4, 3, 0], "AH") == "3H"


def test_it_leads_high_for_partners_nil(play):
    assert play(HAND, [3, 3, 0, 3]) == "AC"


def test_on_a_nil_it_sheds_its_highest_loser_and_never_cuts(play):
    assert play(HAND, [3, 0, 3, 3], "KH") == "QH"
    assert play("32..K8762.965432", [3, 0, 3, 3], "KH") == "KD"


def test_it_leads_low_at_an_opponents_nil(play):
    assert play(HAND, [3, 0, 3, 3]) in {"2C", "2D", "3H"}


def test_it_lets_a_nil_fail_unless_its_own_contract_wins_the_game(play):
    arguments = "K4.A93.J72.A8652", [3, 4, 0, 4], "2H 4H TH"
    assert play(*arguments) == "9H"
    assert play(*arguments, scores=(450, 100)) == "AH"


def test_it_stops_ducking_for_a_nil_when_its_contract_has_no_room(play):
    hand = "AK4.A32.J72.A865"
    assert play(hand, [3, 3, 0, 3], "5H") == "3H"
    assert play("KQ4.A32.J72.A865", [1, 7, 0, 6], "5H") == "AH"


def test_third_seat_plays_high_when_the_side_needs_tricks(play):
    assert play(HAND, [3, 3, 3, 3], "4H 5H") == "QH"


def test_it_does_not_cut_partners_boss(play):
    assert play("K42..QJ872.A8652", [3, 3, 3, 3], "AH 5H")[1] != "S"


def test_it_leads_no_trump_when_only_partner_has_any(play):
    plays = "2H AH 3H 4H  2C 3C 4C 2S  AS 2D 3S 3D"
    assert play("AKQ82.T9872.654.", [5, 2, 3, 2], plays)[1] != "S"


def test_with_its_contract_sure_it_ducks_unless_bags_are_free(play):
    arguments = "AKQ.A93.J72.8652", [2, 1, 2, 2], "TH 4H 2H"
    assert play(*arguments) == "9H"
    assert play(*arguments, bag_penalty=0) == "AH"


def test_it_takes_bags_to_set_a_high_contract(play):
    assert play("AKQ.A93.J72.8652", [5, 1, 5, 2], "TH 4H 2H") == "AH"


def test_it_plays_high_then_low_with_a_doubleton(play):
    assert play("K42.83.J972.A865", [3, 3, 3, 3], "AH 5H") == "8H"


def test_it_leads_the_suit_that_partner_signalled(play):
    hand, bids = "K4.AK74.J72.8652", [3, 3, 3, 3]
    assert play(hand, bids, "AH 2H 8H 5H  KH 6H 3H 9H")[1] == "H"

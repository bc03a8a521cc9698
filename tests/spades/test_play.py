import pytest

from spades.board import BLIND_NIL
from spades.errors import IllegalMoveError, MalformedError
from spades.notation import write_hand
from spades.round import Round
from spades.rules import Rules
from spades.seats import EAST, NORTH, SOUTH, WEST
from tests.support.spades import card, dealt

HANDS = "AK2.AK32.432.432", "QJ3.QJ4.AK65.765", "T94.T9876.QJ987.", "8765.5.T.AKQJT98"
SPADE_TIGHT = "AKQJT98765432...", ".AKQJT98765432..", "..AKQJT98765432.", "...AKQJT98765432"


def test_the_dealers_left_bids_first_and_leads():
    assert dealt(*HANDS, bids=[]).turn == NORTH
    assert dealt(*HANDS, bids=[3]).turn == EAST
    assert dealt(*HANDS).turn == NORTH


def test_a_seat_must_follow_suit():
    played = dealt(*HANDS, plays="2H")
    assert write_hand(played.legal_cards) == ".QJ4.."
    with pytest.raises(IllegalMoveError, match="hearts were led and must be followed"):
        played.play(card("AD"))


def test_spades_cannot_be_led_until_broken():
    with pytest.raises(IllegalMoveError, match="spades are not broken"):
        dealt(*HANDS, plays="AS")
    assert dealt(*HANDS, plays="2C 5C 4S 8C TS").spades_broken


def test_a_spade_tight_hand_leads_spades():
    assert write_hand(dealt(*SPADE_TIGHT).legal_cards) == SPADE_TIGHT[0]


@pytest.mark.parametrize(
    ("plays", "winner"),
    [("2H JH TH 5H", EAST), ("2C 5C 4S AC", SOUTH), ("2C 5C QD 8C", WEST)],
    ids=["highest of the suit", "a cut beats the ace", "a discard never wins"],
)
def test_the_trick_goes_to_the_best_card_and_its_winner_leads(plays, winner):
    played = dealt(*HANDS, plays=plays)
    assert (played.trick(0).winner, played.turn, played.tricks_of(winner)) == (winner, winner, 1)


@pytest.mark.parametrize(
    ("plays", "why"), [("QH", "not in that hand"), ("AH 4H 6H 5H AH", "already played")]
)
def test_a_card_must_be_held(plays, why):
    with pytest.raises(IllegalMoveError, match=why):
        dealt(*HANDS, plays=plays)


def test_partners_bids_total_at_most_thirteen():
    assert dealt(*HANDS, bids=[9, 9]).legal_bids == [0, 1, 2, 3, 4]
    with pytest.raises(IllegalMoveError, match="leaves 4"):
        dealt(*HANDS, bids=[9, 9, 5])


def test_blind_nil_can_be_ruled_out():
    played = Round(dealer=WEST, hands=dealt(*HANDS).hands, rules=Rules(blind_nil=False))
    with pytest.raises(IllegalMoveError, match="these rules have none"):
        played.bid(BLIND_NIL)


def test_bidding_and_play_do_not_mix():
    with pytest.raises(IllegalMoveError, match="before all four have bid"):
        dealt(*HANDS, bids=[3], plays="AH")
    with pytest.raises(IllegalMoveError, match="bidding is over"):
        dealt(*HANDS).bid(3)


def test_a_card_cannot_be_dealt_twice():
    with pytest.raises(MalformedError, match="4C is in two hands"):
        dealt(HANDS[0], *HANDS[:3])

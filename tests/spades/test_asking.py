from spades.asking import Asking
from spades.questions import Question
from spades.round import Round
from spades.rules import Rules
from spades.seats import NORTH, SOUTH, WEST
from spades.standing import Standing


def first_turn(scores=(0, 0), **rules):
    """North is in turn."""
    hands = Round.deal(seed=1).hands
    return Asking(Round(dealer=WEST, hands=hands, standing=Standing(scores), rules=Rules(**rules)))


def test_a_seat_is_asked_for_a_bid_then_a_pass_then_a_card():
    asking = first_turn(nil_pass=1)
    assert asking.questions(NORTH) == [Question.BID]
    for bid in (0, 3, 3, 3):
        asking = asking.after_bid(bid)
    assert asking.questions(asking.speaker()) == [Question.PASS]
    assert asking.round.position().question == Question.PASS
    plain = first_turn().round.bid(3).bid(3).bid(3).bid(3)
    assert Asking(plain).questions(NORTH) == [Question.CARD]


def test_blind_bids_come_before_the_cards_are_seen_and_are_offered_once():
    asking = first_turn((0, 100), blind_six=True)
    assert asking.questions(NORTH) == [Question.BLIND_SIX, Question.BLIND_NIL, Question.BID]
    assert asking.is_face_down(NORTH)
    looked = asking.after_look(NORTH)
    assert (looked.questions(NORTH), looked.is_face_down(NORTH)) == ([Question.BID], False)
    assert looked.after_bid(3).after_bid(3).questions(SOUTH) == [Question.BLIND_NIL, Question.BID]


def test_a_person_decides_on_blind_six_though_their_bot_partner_is_in_turn():
    asking = first_turn((0, 100), blind_six=True)
    assert (asking.speaker(), asking.speaker({SOUTH})) == (NORTH, SOUTH)
    assert asking.questions(SOUTH) == [Question.BLIND_SIX]
    assert asking.after_look(SOUTH).speaker({SOUTH}) == NORTH


def test_partner_gives_a_count_before_a_person_bids_for_the_side():
    asking = first_turn(bids_by_side=True)
    assert (asking.speaker(), asking.speaker({NORTH})) == (NORTH, SOUTH)
    assert asking.questions(SOUTH) == [Question.COUNT]
    assert Asking(asking.round, count=4).speaker({NORTH}) == NORTH

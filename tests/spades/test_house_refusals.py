"""What the house rules forbid, and the reason that is given."""

import pytest
from pydantic import ValidationError

from spades.board import BLIND_NIL, BLIND_SIX
from spades.errors import IllegalMoveError, MalformedError
from spades.notation import read_card, read_card_set, read_cards, read_hand
from spades.passing import Pass
from spades.round import Round
from spades.rules import Rules
from spades.seats import SOUTH, WEST

HANDS = "AK2.AK32.432.432", "QJT93.QJ4.AK6.76", "4.T9876.QJ9875.A", "8765.5.T.KQJT985"
NO_CLUBS_IN_SOUTH = *HANDS[:2], "84.T9876.QJ9875.", "765.5.T.AKQJT985"


def dealt(bids=(), passes=(), plays="", hands=HANDS, **rules):
    """West deals, so North bids first."""
    played = Round(
        dealer=WEST, hands=tuple(map(read_hand, hands)), bids=tuple(bids), rules=Rules(**rules)
    )
    for cards in passes:
        played = played.pass_cards(read_card_set(cards))
    return played.play(*read_cards(plays))


@pytest.mark.parametrize(
    ("rules", "reason"),
    [
        ({"nil": False, "blind_nil": True}, "without nil has no blind nil"),
        ({"nil": False, "nil_pass": 1}, "without nil has no passing"),
        ({"blind_nil": False, "blind_nil_pass": 2}, "no passing on a blind nil"),
        ({"variant": "mirror", "blind_nil_pass": 2}, "no passing on a blind nil"),
        ({"blind_six": True, "minimum_bid": 7}, "less than the minimum bid of 7"),
        ({"variant": "whiz", "nil": False}, "Whiz cannot be played without nil"),
        ({"variant": "suicide", "nil": False}, "Suicide cannot be played without nil"),
        ({"variant": "mirror", "blind_six": True}, "Mirror has no blind six"),
        ({"variant": "whiz", "blind_six": True}, "Whiz has no blind six"),
        ({"variant": "suicide", "blind_six": True}, "Suicide has no blind six"),
        ({"variant": "solo", "blind_six": True}, "no partner to bid blind six with"),
        ({"variant": "solo", "nil_pass": 1}, "no partner to pass cards to"),
        ({"variant": "solo", "bids_by_side": True}, "no partner to settle a side's bid with"),
        ({"overtrick_points": 10}, "an overtrick scores 1, 0 or -10"),
        ({"nil_pass": 4}, "less than or equal to 3"),
        ({"sets_to_lose": -1}, "greater than or equal to 0"),
    ],
    ids=str,
)
def test_rules_that_cannot_be_played_are_refused_with_the_reason(rules, reason):
    with pytest.raises(ValidationError, match=reason):
        Rules(**rules)


@pytest.mark.parametrize(
    ("rules", "bids", "reason"),
    [
        ({}, [BLIND_SIX], "North cannot bid blind six: these rules have none"),
        ({"nil": False}, [BLIND_NIL], "North cannot bid blind nil: these rules have none"),
        ({"nil": False, "blind_six": True}, [BLIND_NIL], 'a blind six is written "blind six"'),
        ({"blind_six": True}, [3, 3, BLIND_SIX], "partner has already made another bid"),
        ({"blind_six": True}, [BLIND_SIX, 3, 0], "South cannot bid nil: partner bid blind six"),
        ({"blind_six": True}, [BLIND_SIX, 3, BLIND_NIL], "partner bid blind six for both"),
        ({"nil": False, "minimum_bid": 4}, [3, 3, 0], "South cannot bid 0: a side must bid at"),
        ({"bids_by_side": True}, [7, 7], "South cannot bid 7: partners' bids total at most 13"),
        ({"first_hand_bids_itself": True}, [3], "round 1 has no bids"),
        ({"nil_pass": 1}, [0, 3, 3, 3, 3], "the bidding is over"),
    ],
    ids=str,
)
def test_an_illegal_bid_is_refused_with_the_reason(rules, bids, reason):
    with pytest.raises(IllegalMoveError, match=reason):
        dealt(bids, **rules)


@pytest.mark.parametrize(
    ("bids", "passes", "plays", "reason"),
    [
        ([0, 3], ["AS KS"], "", "the bidding is not over"),
        ([3, 3, 3, 3], ["AS KS"], "", "North cannot pass: that seat has no cards to pass"),
        ([0, 3, 3, 3], ["AS"], "", "North must pass 2 cards, not 1"),
        ([0, 3, 3, 3], ["AS QS"], "", "North cannot pass QS: it is not in that hand"),
        ([0, 3, 3, 3], ["AS KS", "AS 2S"], "", "South cannot pass 2S: it is not in that hand"),
        ([0, 3, 3, 3], ["AS KS"], "AH", "no card can be played before South has passed"),
        ([0, 3, 3, 3], ["AH KH", "AH 4S"], "KH", "North cannot play KH to trick 1: it is not in"),
        ([0, 0, 3, 3], ["AS KS", "AS KS", "QS JS", "QS JS", "AS KS"], "", "has no cards to pass"),
    ],
    ids=str,
)
def test_an_illegal_pass_is_refused_with_the_reason(bids, passes, plays, reason):
    with pytest.raises(IllegalMoveError, match=reason):
        dealt(bids, passes, plays, nil_pass=2)


def test_nobody_passes_under_rules_without_passing():
    with pytest.raises(IllegalMoveError, match="these rules have no passing"):
        dealt([0, 3, 3, 3], ["AS"])


def test_partner_may_not_give_before_the_nil_bidder():
    hands, passes = dealt().hands, (Pass(SOUTH, read_card_set("4S")),)
    with pytest.raises(IllegalMoveError, match="South cannot pass: it is North's turn to"):
        Round(dealer=WEST, hands=hands, bids=(0, 3, 3, 3), rules=Rules(nil_pass=1), passes=passes)


def test_a_list_of_cards_is_told_how_to_become_a_pass():
    with pytest.raises(MalformedError, match="see as_card_set"):
        dealt([0, 3, 3, 3], nil_pass=1).pass_cards([read_card("AS")])


@pytest.mark.parametrize(
    ("hands", "plays", "reason"),
    [
        (HANDS, "3C", "North cannot play 3C to trick 1: the round opens with 2C"),
        (HANDS, "2C 7C", "East cannot play 7C to trick 1: the first trick takes your lowest club"),
        (NO_CLUBS_IN_SOUTH, "2C 6C 4S", "the first trick takes a heart or diamond"),
    ],
)
def test_a_wrong_card_on_the_opening_clubs_is_refused_with_the_reason(hands, plays, reason):
    with pytest.raises(IllegalMoveError, match=reason):
        dealt([3] * 4, plays=plays, hands=hands, first_trick_clubs=True)

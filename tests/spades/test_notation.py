import json

import pytest

from spades.errors import MalformedError, SpadesError
from spades.formats import PositionLine, parse, write_position
from spades.notation import read_bid, read_card, read_hand, write_card, write_hand
from tests.support.spades import random_steps

HAND = "AKJ62.AQ.Q.K9543"


@pytest.mark.parametrize("typed", ["TS", "ts", "10S", " 10♠ ", "10♠️", "ST", "♠10"])
def test_a_card_can_be_typed_in_many_ways(typed):
    assert write_card(read_card(typed)) == "TS"


def test_a_hand_can_be_typed_loosely():
    assert write_hand(read_hand("2 6 j k a 10. aq . - . k9543")) == "AKJT62.AQ..K9543"


@pytest.mark.parametrize("value", ["", "3", True, 3.0, float("nan"), None, -1, 14, [3]])
def test_only_a_whole_number_is_a_bid(value):
    with pytest.raises(MalformedError, match="is not a bid"):
        read_bid(value)


def test_a_position_survives_writing_and_reading():
    for played in list(random_steps(3))[:-1]:
        line = json.dumps(write_position(played.position()))
        assert parse(PositionLine, line).position() == played.position()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"hand": "AKJ62.AQ.Q"}, "hand: .* spades.hearts.diamonds.clubs"),
        ({"hand": "AKJ62.AQ.Q.K954"}, "has 12"),
        ({"hand": "AAJ62.AQ.Q.K9543"}, "AS is in the hand twice"),
        ({"hand": "YKJ62.AQ.Q.K9543"}, "'Y' is neither a rank"),
        ({"seat": "Q"}, "seat: 'Q' is not a seat"),
        ({"seat": "W"}, "it is South's turn"),
        ({"bids": [3] * 5}, "4 bids, not 5"),
        ({"bids": [3] * 4, "plays": "2H"}, "South cannot play 2H"),
        ({"scores": {"NS": 0}}, "scores: should give both sides"),
        ({"bags": {"NS": 10, "EW": 0}}, "bags: .* less than 10"),
        ({"rules": {"floor": 50}}, "rules.floor"),
    ],
)
def test_a_bad_position_is_refused_with_its_cause(change, cause):
    line = json.dumps({"seat": "S", "dealer": "E", "hand": HAND} | change)
    with pytest.raises(SpadesError, match=cause):
        _ = parse(PositionLine, line).position().view

"""Records and positions under house rules, as other programs may write them."""

import json

import pytest

from spades.errors import SpadesError
from spades.formats import PositionLine, parse
from spades.phases import Phase
from spades.round_format import RoundLine, write_round
from spades.rules import Rules
from spades.standing import Standing
from tests.support.folders import ROOT
from tests.support.spades import random_round

FIRST_HAND = {"first_hand_bids_itself": True}
PASSING = {"nil_pass": 1}
CLUBS = {"first_trick_clubs": True}


def read_position(**fields):
    """North's position, with West dealing."""
    line = {"seat": "N", "dealer": "W", "hand": "AK2.AK32.432.543"} | fields
    return parse(PositionLine, json.dumps(line)).position()


def read_round(line):
    return parse(RoundLine, json.dumps(line)).replayed()


def test_the_first_releases_export_is_written_again_byte_for_byte():
    export = ROOT / "tests" / "promises" / "stored_by_0_1" / "rounds.jsonl"
    for text in export.read_text().splitlines():
        line = parse(RoundLine, text)
        assert json.dumps(write_round(line.game, line.round, line.replayed())) == text


def test_a_record_names_only_the_house_rules_that_are_in_use():
    line = write_round("", 1, random_round(1, rules=Rules(sets_to_lose=2)))
    assert line["rules"].keys() - Rules().written().keys() == {"sets_to_lose"}
    assert (line["sets"], "passes" in line) == ({"NS": 0, "EW": 0}, False)


@pytest.mark.parametrize("order", [(2, 3, 0, 1), (0, 2, 1, 3), (2, 0, 1, 3)])
def test_the_two_sides_exchanges_may_be_listed_in_any_order(order):
    played = random_round(1, rules=Rules(variant="suicide", nil_pass=2))
    line = write_round("", 1, played)
    line["passes"] = [line["passes"][at] for at in order]
    assert read_round(line).hands_after_passing == played.hands_after_passing


def test_passes_and_sets_may_be_spelt_as_loosely_as_the_rest():
    position = read_position(
        rules={"Nil_Pass": "2", "sets_to_lose": 2.0},
        bids=[0, 3, 3, 3],
        passes=[{"Seat": "north", "Cards": "a♠, k♠"}, {"seat": "s", "cards": "10h 2c"}],
        sets={"ns": "1", "ew": 0},
    )
    assert (position.phase, position.standing.sets) == (Phase.PLAYING, (1, 0))


@pytest.mark.parametrize("spelling", ["blind six", "Blind Six", "blind_six", "blind-6"])
def test_blind_six_may_be_spelt_in_several_ways(spelling):
    position = read_position(rules={"blind_six": True}, bids=[spelling, 3, spelling, 3])
    assert position.phase == Phase.PLAYING


def test_sets_are_ignored_where_they_cannot_lose_the_game():
    assert read_position(sets={"NS": 3, "EW": 0}).standing == Standing()


@pytest.mark.parametrize(
    ("fields", "is_first"),
    [
        ({}, True),
        ({"round": 1, "scores": {"NS": 50, "EW": 0}}, True),
        ({"round": 2}, False),
        ({"scores": {"NS": 80, "EW": 50}}, False),
        ({"dealer": "S", "bids": [3]}, False),
    ],
    ids=str,
)
def test_a_line_is_of_the_first_hand_unless_it_shows_otherwise(fields, is_first):
    position = read_position(rules=FIRST_HAND, **fields)
    assert position.phase == (Phase.PLAYING if is_first else Phase.BIDDING)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"round": 2}, "bids: a round after the first has 4, not 0"),
        ({"bids": [3, 3, 3, 3]}, "round 1 has no bids"),
        ({"bids": [3]}, "round 1 has no bids"),
    ],
    ids=str,
)
def test_a_record_has_no_bids_in_the_first_hand_and_four_after_it(changes, reason):
    line = write_round("", 1, random_round(1, rules=Rules(**FIRST_HAND)))
    with pytest.raises(SpadesError, match=reason):
        read_round(line | changes)


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"passes": ["AS"]}, "passes: each should be like"),
        ({"passes": [{"seat": "N", "cards": ["AS"]}]}, "passes: should be text"),
        ({"passes": [{"seat": "N", "cards": "AS AS"}]}, "passes: AS is given twice"),
        ({"passes": [{"seat": "E", "cards": "QS"}]}, "only the passes of its own side"),
        ({"rules": PASSING, "plays": "AH"}, "no card can be played before North has passed"),
        ({"sets": [1, 0]}, "sets: should give both sides"),
        ({"rules": CLUBS}, "the holder of 2C leads, and North lacks it"),
        ({"rules": CLUBS, "plays": "6C"}, "West cannot play 6C to trick 1: the round opens with"),
        ({"rules": CLUBS, "plays": "2C 6C 7C 8C"}, "North cannot play 2C to trick 1: it is not in"),
    ],
    ids=str,
)
def test_a_wrong_position_is_refused_with_the_reason(fields, reason):
    with pytest.raises(SpadesError, match=reason):
        _ = read_position(bids=[0, 3, 3, 3], **fields).view

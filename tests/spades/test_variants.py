import json
from dataclasses import replace

import pytest
from hypothesis import given
from pydantic import ValidationError

from spades.board import BLIND_NIL
from spades.cards import TRUMPS, each
from spades.decks import DECKS
from spades.errors import IllegalMoveError, MalformedError
from spades.formats import PositionLine, parse, write_position
from spades.notation import read_card, read_cards, read_hand, write_cards, write_hand
from spades.round import Round
from spades.round_format import RoundLine, write_round
from spades.rules import Rules
from spades.seats import EAST, NORTH, SOUTH, WEST
from spades.standing import Standing
from tests.support.sites import sweep
from tests.support.spades import random_steps
from tests.support.strategies import any_rules, seeds

HANDS = "AK2.AK32.432.432", "QJT93.QJ4.AK6.76", ".T9876.QJ9875.A5", "87654.5.T.KQJT98"
DEUCES = "BA3.AK3.6543.543", "LKQ4.QJ4.AK2.876", "2J5.T987.QJ9.AK9", "T9876.65.T87.QJT"


def dealt(hands=HANDS, bids=(), plays="", **rules):
    rules = Rules(**rules)
    return Round(
        dealer=WEST,
        hands=tuple(read_hand(hand, rules.pack) for hand in hands),
        bids=tuple(bids),
        plays=read_cards(plays, rules.pack),
        standing=Standing.opening(rules),
        rules=rules,
    )


@pytest.mark.parametrize(
    ("rules", "bids", "legal"),
    [
        ({"variant": "mirror"}, [], [3]),
        ({"variant": "mirror"}, [3, 5], [0]),
        ({"variant": "whiz"}, [3], [0, 5]),
        ({"variant": "whiz"}, [3, 5], [0]),
        ({"variant": "suicide"}, [], [0, *range(4, 14)]),
        ({"variant": "suicide"}, [0, 4], range(4, 14)),
        ({"variant": "suicide"}, [0, 4, 4], [0]),
        ({"variant": "solo"}, [13, 13], range(14)),
        ({"variant": "solo", "minimum_bid": 3}, [], [0, *range(3, 14)]),
        ({"minimum_bid": 4}, [], range(14)),
        ({"minimum_bid": 4}, [1, 1], range(3, 13)),
    ],
)
def test_the_legal_bids(rules, bids, legal):
    played = dealt(bids=bids, **rules)
    assert played.legal_bids == list(legal)
    for bid in set(range(14)) - set(legal):
        with pytest.raises(IllegalMoveError, match="cannot bid"):
            played.bid(bid)


@pytest.mark.parametrize("variant", ["solo", "mirror", "suicide"])
def test_there_is_no_blind_nil_in(variant):
    with pytest.raises(IllegalMoveError, match="these rules have none"):
        dealt(variant=variant).bid(BLIND_NIL)
    with pytest.raises(ValidationError, match="has no blind nil"):
        Rules(variant=variant, blind_nil=True)


@pytest.mark.parametrize(
    ("deck", "top", "lacks"),
    [("jokers", "BJ LJ AS", ["2C", "2D"]), ("jokers-deuces", "BJ LJ 2D 2S AS", ["2C", "2H"])],
)
def test_a_deck_has_52_cards_and_its_own_top_trumps(deck, top, lacks):
    pack = DECKS[deck]
    assert pack.cards.bit_count() == 52
    assert write_cards(each(pack.cards & TRUMPS), pack).startswith(top)
    for face in lacks:
        with pytest.raises(MalformedError, match=f"deck has no {face}"):
            read_card(face, pack)


def test_jokers_and_deuces_are_spades_for_leading_following_and_winning():
    def after(plays, **rules):
        return dealt(DEUCES, [3] * 4, plays, deck="jokers-deuces", **rules)

    with pytest.raises(IllegalMoveError, match="spades are not broken"):
        after("BJ")
    following = after("3D")
    assert write_hand(following.legal_cards, following.rules.pack) == "..AK."
    assert after("AS 2D 2S 6S", spades_any_time=True).trick(0).winner == EAST
    assert after("AS KS 2S 6S", spades_any_time=True).trick(0).winner == SOUTH
    assert after("BJ LJ 2S 6S", spades_any_time=True).trick(0).winner == NORTH


def swept(bids, **rules):
    rules = Rules(**rules)
    return replace(sweep([3] * 4), bids=tuple(bids), rules=rules, standing=Standing.opening(rules))


def test_in_solo_each_seat_scores_alone_and_nil_is_worth_50():
    after = swept([10, 0, 2, 0], variant="solo").standing_after
    assert (after.scores, after.bags) == ((103, 50, -20, 50), (3, 0, 0, 0))


def test_house_rules_change_the_score():
    assert swept([1, 0, 1, 0], bag_penalty=0, nil_points=60).standing_after == Standing(
        (31, 120), (0, 0), rounds_played=1
    )
    assert swept([1, 1, 1, 1], bag_penalty=50).standing_after.scores == (31 - 50, -20)


@pytest.mark.parametrize(
    ("scores", "rounds_played", "winner"),
    [
        ((10, 30, 20, 0), 2, None),
        ((10, 30, 20, 0), 3, EAST),
        ((30, 30, 20, 0), 3, None),
        ((10, 10, 40, -200), 1, SOUTH),
        ((500, 500, 0, 501), 1, WEST),
    ],
)
def test_the_sole_leader_wins_at_the_goal_the_floor_or_the_limit(scores, rounds_played, winner):
    rules = Rules(variant="solo", round_limit=3)
    assert Standing(scores, (0,) * 4, rounds_played).winner(rules) == winner


@given(seeds, any_rules)
def test_positions_and_rounds_survive_writing_and_reading(seed, rules):
    *steps, finished = random_steps(seed, rules=rules)
    for position in (played.position() for played in steps[::9]):
        assert parse(PositionLine, json.dumps(write_position(position))).position() == position
    assert parse(RoundLine, json.dumps(write_round("", 1, finished))).replayed() == finished

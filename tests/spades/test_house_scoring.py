import pytest

from spades.board import Board
from spades.moves import open_round, place_bid
from spades.notation import read_bid
from spades.rules import Rules, pack_rules
from spades.scoring import score_with
from spades.seats import EAST, EAST_WEST, NORTH_SOUTH, WEST
from spades.standing import Standing

BLIND_SIX = ("blind six", "blind six")
TEN_FOR_300 = {"ten_for_200": True, "ten_points": 300}


def scored(rules, bids, tricks):
    """North-South's points and bags, from none."""
    board = Board.new(rules=pack_rules(Rules(**rules)))
    open_round(board, WEST)
    for bid in bids:
        place_bid(board, read_bid(bid))
        place_bid(board, 1)
    result = score_with(board, NORTH_SOUTH, (tricks[0], 13 - sum(tricks), tricks[1], 0))
    return result.points, result.bags


@pytest.mark.parametrize(
    ("rules", "bids", "tricks", "points", "bags"),
    [
        ({"nil": False}, (0, 4), (1, 3), 40, 0),
        ({"nil": False}, (0, 4), (0, 6), 42, 2),
        ({"ten_for_200": True}, (6, 4), (6, 5), 201, 1),
        ({"ten_for_200": True}, (6, 5), (6, 4), -110, 0),
        ({"ten_for_200": True}, (5, 4), (6, 5), 92, 2),
        (TEN_FOR_300, (6, 4), (6, 5), 301, 1),
        (TEN_FOR_300, (6, 4), (6, 3), -100, 0),
        (TEN_FOR_300 | {"ten_points_at_risk": True}, (6, 4), (6, 3), -300, 0),
        (TEN_FOR_300 | {"ten_points_at_risk": True}, (5, 4), (5, 3), -90, 0),
        ({"nil_tricks_are_bags": False}, (0, 4), (2, 5), -59, 1),
        ({"nil_tricks_are_bags": False}, (0, 4), (2, 3), -140, 0),
        ({"nil_tricks_are_bags": False, "nil_tricks_count": True}, (0, 4), (2, 3), -59, 1),
        ({"blind_six": True}, BLIND_SIX, (4, 3), 121, 1),
        ({"blind_six": True}, BLIND_SIX, (2, 3), -60, 0),
        ({"first_hand_bids_itself": True}, (), (5, 3), 80, 0),
        ({"overtrick_points": 0}, (3, 2), (4, 3), 50, 2),
        ({"overtrick_points": -10}, (3, 2), (4, 3), 30, 2),
        ({"set_scores_zero": True}, (3, 4), (3, 3), 0, 0),
        ({"set_scores_zero": True}, (0, 4), (0, 3), 100, 0),
        ({"set_scores_zero": True, "blind_six": True}, BLIND_SIX, (2, 3), 0, 0),
        ({"overtrick_points": -10}, (0, 4), (2, 4), -80, 2),
    ],
    ids=str,
)
def test_a_round_scores_by_the_house_rules(rules, bids, tricks, points, bags):
    assert scored(rules, bids, tricks) == (points, bags)


@pytest.mark.parametrize(
    ("scores", "sets", "boston", "winner", "ending"),
    [
        pytest.param((90, 10), (1, 1), None, None, None, id="a set to spare"),
        pytest.param((510, 10), (2, 1), None, EAST_WEST, "sets", id="sets outrank the goal"),
        pytest.param((90, 10), (2, 2), None, NORTH_SOUTH, "sets", id="both at once"),
        pytest.param((90, 90), (2, 2), None, None, None, id="both at once, and tied"),
        pytest.param((0, 510), (2, 0), 0, NORTH_SOUTH, "boston", id="a Boston outranks all"),
        pytest.param((90, 50, 20, 0), (2, 0, 1, 0), None, EAST, "sets", id="Solo's best other"),
    ],
)
def test_sets_or_a_boston_end_the_game(scores, sets, boston, winner, ending):
    variant = "solo" if len(scores) == 4 else "partners"
    rules = Rules(variant=variant, sets_to_lose=2, boston=True)
    standing = Standing(scores, (0,) * len(scores), 3, sets, boston)
    assert (standing.winner(rules), standing.ending(rules)) == (winner, ending)

import pytest

from spades.board import Board
from spades.rules import PAPER_RULES, Rules, pack_rules
from spades.scoring import score
from spades.seats import EAST_WEST, NORTH_SOUTH
from spades.stakes import weigh_bid
from spades.standing import Standing


def scored(bids, tricks, bags=0, blind=False, rules=None):
    board = Board.new(
        rules=pack_rules(rules or Rules()),
        bids=[bids[0], 1, bids[1], 1],
        tricks=[tricks[0], 0, tricks[1], 0],
        blind=[blind, 0, 0, 0],
        bags=[bags, 0, bags, 0],
    )
    for seat in range(4):
        weigh_bid(board, seat)
    result = score(board, NORTH_SOUTH)
    return result.points, result.bags


@pytest.mark.parametrize(
    ("bids", "tricks", "points_and_bags"),
    [
        pytest.param((4, 2), (1, 5), (60, 0), id="partners' tricks add up"),
        pytest.param((4, 2), (5, 4), (63, 3), id="a bag is a point"),
        pytest.param((4, 2), (4, 1), (-60, 0), id="set"),
        pytest.param((0, 4), (0, 5), (141, 1), id="nil made"),
        pytest.param((0, 4), (0, 3), (60, 0), id="nil made, coverer set"),
        pytest.param((0, 4), (2, 4), (-58, 2), id="a failed nil's tricks are bags"),
        pytest.param((0, 4), (1, 3), (-139, 1), id="and do not help partner"),
        pytest.param((0, 0), (0, 1), (1, 1), id="double nil, one made"),
    ],
)
def test_a_round_scores(bids, tricks, points_and_bags):
    assert scored(bids, tricks) == points_and_bags


def test_a_rule_lets_a_failed_nils_tricks_help_partner():
    assert scored((0, 4), (1, 3), rules=Rules(nil_tricks_count=True)) == (-60, 0)


def test_blind_nil_is_worth_double():
    assert scored((0, 3), (0, 3), blind=True) == (230, 0)
    assert scored((0, 3), (1, 3), blind=True) == (-169, 1)


@pytest.mark.parametrize(("rules", "total"), [(Rules(), 251), (PAPER_RULES, 241)])
def test_the_papers_example_of_a_bag_penalty(rules, total):
    assert scored((4, 2), (5, 4), bags=8, rules=rules) == (total - 288, 1)


def test_reaching_twenty_bags_costs_two_penalties():
    assert scored((1, 1), (7, 6), bags=9) == (20 + 11 - 200, 0)


@pytest.mark.parametrize(
    ("scores", "winner"),
    [
        pytest.param((499, -199), None, id="short of goal and floor"),
        pytest.param((500, 499), NORTH_SOUTH, id="at the goal"),
        pytest.param((510, 530), EAST_WEST, id="both past the goal"),
        pytest.param((520, 520), None, id="a tie plays on"),
        pytest.param((-200, -150), EAST_WEST, id="at the floor"),
        pytest.param((-210, -210), None, id="a tie at the floor plays on"),
    ],
)
def test_the_game_ends(scores, winner):
    assert Standing(scores).winner(Rules()) == winner

"""The chance of winning the game from the scores and bags between rounds."""

from math import exp, sqrt

from bidding.expert.network import SIGNAL, Signal, put, run
from bidding.packed import Bidder
from bidding.tendencies import EDGES
from bidding.tuning import DATA
from spades.board import Board, is_solo
from spades.compiled import compiled, jitable, on_stack
from spades.rules import BAG_LIMIT, MIRROR, SOLO, SUICIDE, WHIZ, PackedRules
from spades.scoring import sets_with, standing_with, winner, winner_with
from spades.seats import NOBODY, BySeat, Seat, left_of, side_of

WIN_CHANCE_FILE = DATA / "win_chance.npz"

POINT = 2e-5
"""What a point is worth beside the game, so that a game that is settled is still played well."""

_POINTS_A_ROUND = 50
"""Under a limit on rounds, the goal is taken to be as far off as those left would reach."""

_SETS_A_ROUND = 0.08
"""About how often a side is set, when it bids with a limit of sets in mind."""

Pair = tuple[int, int]


@jitable
def describe_standing(
    rules: PackedRules, goal: int, scores: Pair, bags: Pair, inputs: Signal
) -> None:
    """Put the standing into the network's inputs, with the dealer's side first.

    The `EDGES` of the first side over the second follow these. Scores are given as distances from
    the goal and the floor, so that one model serves any rules.
    """
    penalty = min(rules.bag_penalty / 100, 3.0)
    lead = scores[0] - scores[1]
    to_go = max(goal - max(scores[0], scores[1]), 0)
    spread = sqrt(to_go + 60) * 20
    put(inputs, penalty)
    put(inputs, 2 * _squash(lead, 100))
    put(inputs, 3 * _squash(lead, 2 * spread))
    for side in range(2):
        to_goal, filled = goal - scores[side], bags[side] / BAG_LIMIT
        put(inputs, 2 * _squash(to_goal, 60) - 1)
        put(inputs, 3 * _squash(to_goal, 300) - 1)
        put(inputs, min(max(to_goal, -20), 200) / 50 - 2)
        put(inputs, 2 * _squash(scores[side] - rules.floor, 100) - 1)
        put(inputs, penalty * filled * filled)
        put(inputs, penalty * filled * 200 / spread)
    describe_variant(rules, inputs)


@jitable
def describe_variant(rules: PackedRules, inputs: Signal) -> None:
    """Append the inputs for the rules that most change how far a round can move the scores."""
    for variant in (SOLO, MIRROR, WHIZ, SUICIDE):
        put(inputs, rules.variant == variant)
    put(inputs, not rules.nil)
    put(inputs, rules.ten_for_200)


@jitable
def _squash(points: float, half: float) -> float:
    return points / (abs(points) + half)


@jitable
def goal_in_sight(board: Board, scores: BySeat) -> int:
    """The score at which the game is likely to end, if the board's round ends with these."""
    rules = board.rules
    if not rules.round_limit:
        return rules.goal
    rounds_left = max(rules.round_limit - board.rounds_played - 1, 1)
    return min(rules.goal, max(scores) + _POINTS_A_ROUND * rounds_left)


@compiled
def win_chance(bidder: Bidder, board: Board, scores: BySeat, bags: BySeat, seat: Seat) -> float:
    """The chance that the seat's side wins, if the board's round ends with this standing.

    The model compares two sides. In Solo, the odds of losing to each opponent are added up.
    """
    rules = board.rules
    won_by = winner(rules, scores, board.rounds_played + 1)
    if won_by != NOBODY:
        return 1.0 if won_by == side_of(rules, seat) else 0.0
    goal, odds = goal_in_sight(board, scores), 0.0
    for place in range(1, rules.sides):
        rival = (seat + place) & 3
        we_deal = side_of(rules, left_of(board.dealer)) == side_of(rules, seat)
        first, second = (seat, rival) if we_deal else (rival, seat)
        inputs, outputs = on_stack(SIGNAL), on_stack(SIGNAL)
        pairs = (scores[first], scores[second]), (bags[first], bags[second])
        describe_standing(rules, goal, pairs[0], pairs[1], inputs)
        for edge in range(EDGES):
            put(inputs, float(bidder.seats.edges[place, edge]) * (1 if we_deal else -1))
        run(bidder.win_chance, inputs, outputs)
        odds += exp(-outputs.values[0] if we_deal else outputs.values[0])
    return 1 / (1 + odds)


@jitable
def worth(bidder: Bidder, board: Board, seat: Seat, tricks: BySeat) -> float:
    """The side's win chance if the round ends with these tricks, plus a little for each point."""
    scores, bags = standing_with(board, tricks)
    rival = left_of(seat)
    gap = scores[seat] - board.scores[seat]
    gap -= 0 if is_solo(board) else scores[rival] - board.scores[rival]
    won_by = winner_with(board, tricks, scores)
    if won_by != NOBODY:
        return 1.0 * (won_by == side_of(board.rules, seat)) + POINT * gap
    chance = win_chance(bidder, board, scores, bags, seat)
    if board.rules.sets_to_lose:
        chance = _with_sets_to_come(chance, board, scores, sets_with(board, tricks), seat)
    return chance + POINT * gap


@jitable
def _with_sets_to_come(
    chance: float, board: Board, scores: BySeat, sets: BySeat, seat: Seat
) -> float:
    """Allow for either side's reaching the limit of sets, of which the model knows nothing."""
    rules = board.rules
    expected = _SETS_A_ROUND * (0.5 + max(rules.goal - max(scores), 0) / _POINTS_A_ROUND)
    we_are_out = _chance_of_at_least(rules.sets_to_lose - sets[seat], expected)
    if is_solo(board):
        return chance * (1 - we_are_out)
    they_are_out = _chance_of_at_least(rules.sets_to_lose - sets[left_of(seat)], expected)
    return (1 - we_are_out) * (1 - they_are_out) * chance + they_are_out * (1 - we_are_out / 2)


@jitable
def _chance_of_at_least(events: int, expected: float) -> float:
    """The tail of a Poisson distribution."""
    fewer, term = 0.0, exp(-expected)
    for so_far in range(events):
        fewer += term
        term *= expected / (so_far + 1)
    return 1 - fewer

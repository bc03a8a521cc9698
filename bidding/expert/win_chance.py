"""The chance of winning the game from the scores and bags between rounds."""

from math import exp, sqrt

from bidding.expert.network import SIGNAL, Network, Signal, put, run
from bidding.tuning import DATA
from spades.board import Board
from spades.compiled import compiled, jitable, on_stack
from spades.rules import BAG_LIMIT, PackedRules
from spades.scoring import score_with, winner
from spades.seats import NOBODY, Side, left_of, other, side_of

WIN_CHANCE_FILE = DATA / "win_chance.npz"

POINT = 2e-5
"""What a point is worth beside the game, so that a game that is settled is still played well."""

Pair = tuple[int, int]


@jitable
def describe_standing(
    rules: PackedRules, scores: Pair, bags: Pair, dealing: Side, inputs: Signal
) -> None:
    """Distances from the goal and the floor, so that one model serves any rules."""
    penalty = min(rules.bag_penalty / 100, 3.0)
    lead = scores[dealing] - scores[other(dealing)]
    to_go = max(rules.goal - max(scores[0], scores[1]), 0)
    spread = sqrt(to_go + 60) * 20
    put(inputs, penalty)
    put(inputs, 2 * _squash(lead, 100))
    put(inputs, 3 * _squash(lead, 2 * spread))
    for side in (dealing, other(dealing)):
        to_goal, filled = rules.goal - scores[side], bags[side] / BAG_LIMIT
        put(inputs, 2 * _squash(to_goal, 60) - 1)
        put(inputs, 3 * _squash(to_goal, 300) - 1)
        put(inputs, min(max(to_goal, -20), 200) / 50 - 2)
        put(inputs, 2 * _squash(scores[side] - rules.floor, 100) - 1)
        put(inputs, penalty * filled * filled)
        put(inputs, penalty * filled * 200 / spread)


@jitable
def _squash(points: float, half: float) -> float:
    return points / (abs(points) + half)


@compiled
def win_chance(
    model: Network, rules: PackedRules, scores: Pair, bags: Pair, dealing: Side, side: Side
) -> float:
    """`side`'s, when `dealing` is about to deal."""
    won_by = winner(rules, scores[0], scores[1])
    if won_by != NOBODY:
        return 1.0 if won_by == side else 0.0
    inputs, outputs = on_stack(SIGNAL), on_stack(SIGNAL)
    describe_standing(rules, scores, bags, dealing, inputs)
    run(model, inputs, outputs)
    dealers = 1 / (1 + exp(-outputs.values[0]))
    return dealers if side == dealing else 1 - dealers


@jitable
def worth(model: Network, board: Board, side: Side, tricks: tuple[Pair, Pair]) -> float:
    """To `side`, of the round's ending with these tricks, which are by side and then by seat."""
    one, another = score_with(board, 0, tricks[0]), score_with(board, 1, tricks[1])
    scores = board.scores[0] + one.points, board.scores[1] + another.points
    dealing = side_of(left_of(board.dealer))
    chance = win_chance(model, board.rules, scores, (one.bags, another.bags), dealing, side)
    gap = one.points - another.points
    return chance + POINT * (-gap if side else gap)

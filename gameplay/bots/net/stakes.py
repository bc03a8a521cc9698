"""What is at stake in the rest of a round, which is how the network sees the score and rules.

Each stake is a change in a rough chance of winning the game. So a contract, a tenth bag, a last set
and ten for 200 all look alike to the network, and it needs no input for each rule.
"""

from math import sqrt

import numpy as np

from bidding.expert.win_chance import POINT, goal_in_sight
from gameplay.bots.counting import on_live_nil
from gameplay.bots.endings import ending_with, likely_tricks
from gameplay.bots.goals import is_open
from spades.board import Board, is_solo, tricks_left
from spades.cards import HAND_SIZE
from spades.compiled import jitable
from spades.compiler.vectors import Floats
from spades.rules import BAG_LIMIT
from spades.scoring import sets_with, standing_with, winner_with
from spades.seats import NOBODY, BySeat, left_of, side_of, with_more

STAKES = 48
# Where each kind of stake starts: our next tricks, theirs, each seat's nil, and a set in Solo.
_OURS, _THEIRS, _NILS, _SETS = 0, HAND_SIZE, 2 * HAND_SIZE, 2 * HAND_SIZE + 4

_LEAST_SPAN = 0.002
_POINTS_A_SET = 60
"""What a set costs beside its points, where enough of them lose the game."""


@jitable
def describe_stakes(board: Board, stakes: Floats) -> float:
    """Fill in `stakes`, which must be zero, and return the most win chance that can change hands.

    Each stake is stored as the root of its share of that, so a bag shows beside a contract.
    """
    seat, left = board.turn, tricks_left(board)
    likely = likely_tricks(board)
    before = least = most = usual = _rough_worth(board, ending_with(board, 0))
    for more in range(1, left + 1):
        worth = _rough_worth(board, ending_with(board, more))
        stakes[_OURS + more - 1] = worth - before
        least, most, before = min(least, worth), max(most, worth), worth
        usual = worth if more == likely else usual
    span = most - least + _LEAST_SPAN
    for place in range(4):
        other = (seat + place) & 3
        is_nil = on_live_nil(board, other)
        if is_nil or (place and is_solo(board) and is_open(board, other)):
            ending = with_more(ending_with(board, likely), other, 1 if is_nil else -1)
            stake = _rough_worth(board, ending) - usual
            stakes[(_NILS if is_nil else _SETS) + place] = stake
            span += abs(stake)
    for place in range(STAKES):
        root = np.sqrt(abs(stakes[place]) * np.float32(4 / span))
        stakes[place] = root if stakes[place] >= 0 else -root
    for more in range(left):
        stakes[_THEIRS + more] = stakes[_OURS + left - 1 - more]
    return span


@jitable
def _rough_worth(board: Board, tricks: BySeat) -> float:
    """Like `win_chance.worth`, by a formula that is many times quicker than its network."""
    rules, seat = board.rules, board.turn
    scores, bags = standing_with(board, tricks)
    points = POINT * (scores[seat] - (0 if is_solo(board) else scores[left_of(seat)]))
    won_by = winner_with(board, tricks, scores)
    if won_by != NOBODY:
        return 1.0 * (won_by == side_of(rules, seat)) + points
    sets = sets_with(board, tricks)
    to_go = max(goal_in_sight(board, scores) - max(scores), 0)
    odds = 0.0
    for place in range(1, rules.sides):
        rival = (seat + place) & 3
        risk = _risk_of_bags(bags[seat], to_go) - _risk_of_bags(bags[rival], to_go)
        lead = scores[seat] - scores[rival] - rules.bag_penalty * risk
        lead -= _POINTS_A_SET * (sets[seat] - sets[rival])
        reach = sqrt(lead * lead + 225 * (to_go + 30))
        odds += (reach - lead) / (reach + lead)
    return 1 / (1 + odds) + points


@jitable
def _risk_of_bags(bags: int, to_go: int) -> float:
    """The share of a penalty that these bags will cost. Near the goal only the last few count."""
    filled, length = bags / BAG_LIMIT, min((to_go + 30) / 320, 1.0)
    return filled * (length * length + (1 - length * length) * 0.8 * filled * filled * filled)

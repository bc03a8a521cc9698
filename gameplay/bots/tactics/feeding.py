"""Giving tricks to opponents who are about to win the game, so that their bags stop them."""

from gameplay.bots.choice import PASS, Choice, Reason
from gameplay.bots.counting import Turn, is_last, turn_of
from gameplay.bots.endings import ending_with, likely_tricks
from gameplay.bots.goals import is_open, total_if_made
from gameplay.bots.sure_takes import sure_takes
from gameplay.bots.tactics.ducking import lose_trick
from gameplay.bots.weights import Weights
from spades.board import Board, View, is_solo, needs, tricks_left
from spades.cards import HAND_SIZE
from spades.compiled import jitable, not_inlined
from spades.rules import BAG_LIMIT
from spades.scoring import standing_with, winner_with, winning_total
from spades.seats import left_of, side_of

_MARGIN_IN_LAST_SEAT = 3
"""How many tricks more than expected to guard against, where ducking this one is sure to work."""


@jitable
def feed_bags(turn: Turn, weights: Weights) -> Choice:
    """Lose the trick, even at the cost of our contract, if that is the way to save the game."""
    board = turn.board
    without_contract = (
        board.scores[turn.left] + board.nil_stakes[turn.left] + board.nil_stakes[turn.right]
    )
    to_win = winning_total(board) - without_contract
    if board.if_made[turn.left] + HAND_SIZE < to_win or is_solo(board):
        return PASS
    likely, theirs = likely_tricks(board), tricks_left(board)
    if is_open(board, turn.left) and board.if_set[turn.left] < to_win:
        # A set stops them too, so bags that are further off than a set are of no use.
        spare = max(theirs - likely - needs(board, turn.left), 0)
        theirs = theirs - likely + spare
    if not _may_a_trick_hurt(board, likely + _MARGIN_IN_LAST_SEAT, theirs):
        return PASS
    return _feed_if_it_saves(View(turn.hand, board), weights)


@jitable
def _may_a_trick_hurt(board: Board, ours: int, theirs: int) -> bool:
    """Whether a side could lose points by taking more tricks, if it takes no more than these."""
    us, them = board.turn, left_of(board.turn)
    bags = max(
        board.bags[us] - needs(board, us) + ours, board.bags[them] - needs(board, them) + theirs
    )
    for seat in range(4):
        bags += board.tricks[seat] * (1 - board.counted[seat])
    is_double_nil = board.nilers & board.nilers >> 2 != 0
    return bags >= BAG_LIMIT or is_double_nil or board.rules.overtrick_points < 0


@not_inlined
def _feed_if_it_saves(view: View, weights: Weights) -> Choice:
    turn, board = turn_of(view), view.board
    most = tricks_left(board)
    if total_if_made(board, turn.left) + most - needs(board, turn.left) < winning_total(board):
        return PASS
    least = sure_takes(turn)
    likely = max(likely_tricks(board), least)
    if _they_win(board, likely):
        for distance in range(1, most + 1):
            if likely + distance <= most and not _they_win(board, likely + distance):
                return PASS
            if likely - distance >= least and not _they_win(board, likely - distance):
                return lose_trick(turn, weights, Reason.FEED_BAGS)
        return PASS
    # They are stopped if all goes as expected, so make sure of it, unless that is the greater risk.
    can_spare_one = needs(board, turn.seat) < most and is_last(turn)
    too_many = min(likely + (_MARGIN_IN_LAST_SEAT if can_spare_one else 1), most)
    one_less_loses = likely > least and _they_win(board, likely - 1)
    if _they_win(board, too_many) and not one_less_loses:
        return lose_trick(turn, weights, Reason.FEED_BAGS)
    return PASS


@jitable
def _they_win(board: Board, our_tricks: int) -> bool:
    """Whether the opponents win the game if we take so many more tricks."""
    tricks = ending_with(board, our_tricks)
    won_by = winner_with(board, tricks, standing_with(board, tricks)[0])
    return won_by == side_of(board.rules, left_of(board.turn))

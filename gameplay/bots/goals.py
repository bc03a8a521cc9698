"""Goal choosing: whether to win tricks, shed them, or go after an opponent's nil."""

from gameplay.bots.counting import Turn
from gameplay.bots.sure_takes import sure_takes
from gameplay.bots.weights import Weights
from spades.bits import count
from spades.board import Board, contract, tricks_left
from spades.cards import TRUMPS
from spades.compiled import jitable
from spades.rules import BAG_LIMIT, TRICK_POINTS
from spades.scoring import counts_for_contract, nil_points
from spades.seats import Side, other, seats_of, side_of


@jitable
def needs(board: Board, side: Side) -> int:
    """Tricks still wanted for the side's contract; below zero, its overtricks."""
    one, another = seats_of(side)
    taken = board.tricks[one] * counts_for_contract(board, one)
    taken += board.tricks[another] * counts_for_contract(board, another)
    return contract(board, side) - taken


@jitable
def is_open(board: Board, side: Side) -> bool:
    """The contract is neither made nor set."""
    return 0 < needs(board, side) <= tricks_left(board)


@jitable
def unclaimed(board: Board) -> int:
    """The tricks left that neither contract needs."""
    return tricks_left(board) - max(needs(board, 0), 0) - max(needs(board, 1), 0)


@jitable
def shortfall(turn: Turn) -> int:
    """The tricks that our contract needs beyond our sure takes."""
    us = side_of(turn.seat)
    return max(needs(turn.board, us) - sure_takes(turn), 0) if is_open(turn.board, us) else 0


@jitable
def is_short(turn: Turn) -> bool:
    """Whether there is a `shortfall`. Most often that shows without counting sure takes."""
    board, us = turn.board, side_of(turn.seat)
    return is_open(board, us) and (
        needs(board, us) > count(turn.hand & TRUMPS) or shortfall(turn) > 0
    )


@jitable
def total_if_made(board: Board, side: Side) -> int:
    """The side's score if its contract and its live nils come home, bags aside."""
    one, another = seats_of(side)
    sign = 1 if needs(board, side) <= tricks_left(board) else -1
    nils = nil_points(board, one, board.tricks[one])
    nils += nil_points(board, another, board.tricks[another])
    return board.scores[side] + sign * TRICK_POINTS * contract(board, side) + nils


@jitable
def is_winning_game(board: Board, side: Side) -> bool:
    """If every open contract and live nil is made."""
    return total_if_made(board, side) >= max(board.rules.goal, total_if_made(board, other(side)))


@jitable
def bags_matter(board: Board, side: Side, weights: Weights) -> bool:
    """Whether the side is likely to reach the bag limit before the game ends."""
    to_goal = board.rules.goal - max(total_if_made(board, 0), total_if_made(board, 1))
    bags = board.bags[side] + max(-needs(board, side), 0) + max(unclaimed(board), 0)
    later_bags = max(to_goal, 0) * weights.bags_per_point
    return board.rules.bag_penalty > 0 and bags + later_bags >= BAG_LIMIT


@jitable
def wants_tricks(turn: Turn, weights: Weights, set_within: float) -> bool:
    """For our contract, to set theirs, or because a bag is just a point."""
    board, us = turn.board, side_of(turn.seat)
    if not counts_for_contract(board, turn.seat) and is_open(board, us):
        return False  # A failed nil would only take them from partner.
    if is_short(turn) or not bags_matter(board, us, weights):
        return True
    worth_setting = unclaimed(board) <= set_within or is_winning_game(board, other(us))
    return is_open(board, other(us)) and worth_setting


@jitable
def contract_comes_first(turn: Turn) -> bool:
    """It is not yet safe, and it wins the game even if their nil is made."""
    return is_winning_game(turn.board, side_of(turn.seat)) and is_short(turn)


@jitable
def can_afford_to_attack(turn: Turn, weights: Weights) -> bool:
    """At all costs if their nil would win the game; else while our contract has room."""
    has_room = tricks_left(turn.board) >= shortfall(turn) * weights.tricks_per_needed_take
    return has_room or is_winning_game(turn.board, other(side_of(turn.seat)))

"""What a round is worth, and when the game is over."""

from collections.abc import Sequence
from typing import NamedTuple

from spades.board import NIL, Board, contract, is_solo
from spades.compiled import brief, jitable
from spades.rules import BAG_LIMIT, TRICK_POINTS, PackedRules
from spades.seats import NOBODY, BySeat, Seat, Side, partner_of


class Score(NamedTuple):
    """One side's round, itemised so that every point can be explained."""

    contract: int
    tricks: int
    """The tricks that count towards the contract."""
    contract_points: int
    nil_points: int
    new_bags: int
    """The tricks beyond the contract. Each is worth a point."""
    penalty: int
    points: int
    bags: int
    """The bags that the side carries into the next round."""


@jitable
def nil_stake(board: Board, seat: Seat) -> int:
    """What the seat wins by taking no trick, and loses by taking one."""
    return (board.bids[seat] == NIL) * board.rules.nil_points * (1 + board.blind[seat])


@jitable
def nil_points(board: Board, seat: Seat, tricks: int) -> int:
    return nil_stake(board, seat) * (-1 if tricks else 1)


@jitable
def counts_for_contract(board: Board, seat: Seat) -> bool:
    return (board.bids[seat] != NIL) | board.rules.nil_tricks_count


@jitable
def score_with(board: Board, seat: Seat, tricks: BySeat) -> Score:
    """The score of the seat's side, if the round ends with `tricks`."""
    bid = contract(board, seat)
    taken = tricks[seat]
    counted = taken * counts_for_contract(board, seat)
    for_nils = nil_points(board, seat, taken)
    if not is_solo(board):
        partner = partner_of(seat)
        taken += tricks[partner]
        counted += tricks[partner] * counts_for_contract(board, partner)
        for_nils += nil_points(board, partner, tricks[partner])
    contract_points = TRICK_POINTS * bid if counted >= bid else -TRICK_POINTS * bid
    new_bags = taken - min(counted, bid)
    penalties, bags = divmod(board.bags[seat] + new_bags, BAG_LIMIT)
    penalty = penalties * board.rules.bag_penalty
    points = contract_points + for_nils + new_bags - penalty
    bags = bags if board.rules.bag_penalty else 0
    return Score(bid, counted, contract_points, for_nils, new_bags, penalty, points, bags)


@jitable
def tricks_taken(board: Board) -> BySeat:
    return board.tricks[0], board.tricks[1], board.tricks[2], board.tricks[3]


@brief
def score(board: Board, seat: Seat) -> Score:
    """The score of the seat's side in a finished round."""
    return score_with(board, seat, tricks_taken(board))


@jitable
def standing_with(board: Board, tricks: BySeat) -> tuple[BySeat, BySeat]:
    """The scores and bags after the round, if it ends with `tricks`."""
    north = south = score_with(board, 0, tricks)
    east = west = score_with(board, 1, tricks)
    if is_solo(board):
        south, west = score_with(board, 2, tricks), score_with(board, 3, tricks)
    was = board.scores
    return (
        (was[0] + north.points, was[1] + east.points, was[2] + south.points, was[3] + west.points),
        (north.bags, east.bags, south.bags, west.bags),
    )


@jitable
def winner(rules: PackedRules, scores: Sequence[int], rounds_played: int) -> Side:
    """The leader, once any side reaches the goal or the floor, or at the limit. A tie plays on."""
    leader = 0
    is_tied = False
    high = low = scores[0]
    for side in range(1, rules.sides):
        if scores[side] >= high:
            is_tied = scores[side] == high
            leader, high = side, scores[side]
        low = min(low, scores[side])
    has_ended = high >= rules.goal or low <= rules.floor or 0 < rules.round_limit <= rounds_played
    return leader if has_ended and not is_tied else NOBODY


@jitable
def winning_total(board: Board) -> int:
    """The least score with which this round's leader wins. In the last round, any will do."""
    is_last = 0 < board.rules.round_limit <= board.rounds_played + 1
    return board.rules.floor if is_last else board.rules.goal

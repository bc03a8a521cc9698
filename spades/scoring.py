"""What a round is worth, and when the game is over."""

from collections.abc import Sequence
from typing import NamedTuple

from spades.board import Board, contract, has_bidding, is_solo
from spades.cards import HAND_SIZE
from spades.compiled import brief, jitable
from spades.rules import (
    BAG_LIMIT,
    TRICK_POINTS,
    PackedRules,
)
from spades.seats import NOBODY, BySeat, Seat, Side, partner_of


class Score(NamedTuple):
    """One side's round, itemised so that every point can be explained."""

    contract: int
    tricks: int
    """The tricks that count towards the contract."""
    contract_points: int
    nil_points: int
    new_bags: int
    """The tricks beyond the contract. Each scores the rules' `overtrick_points`."""
    penalty: int
    points: int
    bags: int
    """The bags that the side carries into the next round."""


@jitable
def nil_stake(board: Board, seat: Seat) -> int:
    """What the seat wins by taking no trick, and loses by taking one."""
    return board.nil_stakes[seat]


@jitable
def nil_points(board: Board, seat: Seat, tricks: int) -> int:
    return nil_stake(board, seat) * (-1 if tricks else 1)


@jitable
def counts_for_contract(board: Board, seat: Seat) -> bool:
    return bool(board.counted[seat])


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
    if not has_bidding(board):
        points = TRICK_POINTS * taken
        return Score(0, taken, points, 0, 0, 0, points, board.bags[seat])
    contract_points = board.if_made[seat] if counted >= bid else board.if_set[seat]
    new_bags = (taken if board.rules.nil_tricks_are_bags else counted) - min(counted, bid)
    penalties, bags = divmod(board.bags[seat] + new_bags, BAG_LIMIT)
    penalty = penalties * board.rules.bag_penalty
    points = contract_points + for_nils + new_bags * board.rules.overtrick_points - penalty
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
def sets_with(board: Board, tricks: BySeat) -> BySeat:
    """Each seat's side's sets after the round. They are counted only where they can lose a game."""
    if not board.rules.sets_to_lose:
        return 0, 0, 0, 0
    return (
        _sets_after(board, 0, tricks),
        _sets_after(board, 1, tricks),
        _sets_after(board, 2, tricks),
        _sets_after(board, 3, tricks),
    )


@jitable
def _sets_after(board: Board, seat: Seat, tricks: BySeat) -> int:
    made = score_with(board, seat, tricks)
    return board.sets[seat] + int(made.tricks < made.contract)


@jitable
def boston_with(board: Board, tricks: BySeat) -> Side:
    """The side that wins the game by taking every trick, or `NOBODY`."""
    if board.rules.boston:
        for side in range(board.rules.sides):
            if tricks[side] + (0 if is_solo(board) else tricks[partner_of(side)]) == HAND_SIZE:
                return side
    return NOBODY


@jitable
def sides_set_out(rules: PackedRules, sets: Sequence[int]) -> int:
    """The sides that have lost by their sets, as a bit for each."""
    out = 0
    for side in range(rules.sides):
        out |= int(0 < rules.sets_to_lose <= sets[side]) << side
    return out


@jitable
def winner(rules: PackedRules, scores: Sequence[int], rounds_played: int, out: int = 0) -> Side:
    """The leader, once any side reaches the goal or the floor, or at the limit. A tie plays on.

    The game also ends once any side is `out` by its sets. Such a side cannot win, unless all are.
    """
    barred = 0 if out == (1 << rules.sides) - 1 else out
    leader, is_tied = NOBODY, False
    has_ended = out != 0 or 0 < rules.round_limit <= rounds_played
    for side in range(rules.sides):
        has_ended = has_ended or not rules.floor < scores[side] < rules.goal
        if not barred >> side & 1 and (leader == NOBODY or scores[side] >= scores[leader]):
            is_tied = leader != NOBODY and scores[side] == scores[leader]
            leader = side
    return leader if has_ended and not is_tied else NOBODY


@jitable
def winner_with(board: Board, tricks: BySeat, scores: BySeat) -> Side:
    """The side that wins the game if the round ends with these tricks, and so with these scores."""
    boston = boston_with(board, tricks)
    if boston != NOBODY:
        return boston
    out = sides_set_out(board.rules, sets_with(board, tricks))
    return winner(board.rules, scores, board.rounds_played + 1, out)


@jitable
def is_on_last_set(board: Board, seat: Seat) -> bool:
    """Whether a set in this round would lose the seat's side the game."""
    return 0 < board.rules.sets_to_lose <= board.sets[seat] + 1


@jitable
def winning_total(board: Board) -> int:
    """The least score with which this round's leader wins. In the last round, any will do."""
    is_last = 0 < board.rules.round_limit <= board.rounds_played + 1
    return board.rules.floor if is_last else board.rules.goal

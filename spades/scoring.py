"""What a round is worth, and when the game is over."""

from typing import NamedTuple

from spades.board import NIL, Board, contract
from spades.compiled import brief, jitable
from spades.rules import BAG_LIMIT, NIL_POINTS, TRICK_POINTS, PackedRules
from spades.seats import EAST_WEST, NOBODY, NORTH_SOUTH, Seat, Side, seats_of


class Score(NamedTuple):
    """One side's round, itemised so that every point can be explained."""

    contract: int
    tricks: int
    """Those that count towards the contract."""
    contract_points: int
    nil_points: int
    new_bags: int
    """Each is worth a point."""
    penalty: int
    points: int
    bags: int
    """Carried into the next round."""


@jitable
def nil_stake(board: Board, seat: Seat) -> int:
    """What the seat wins by taking no trick, and loses by taking one."""
    if board.bids[seat] != NIL:
        return 0
    return 2 * NIL_POINTS if board.blind[seat] else NIL_POINTS


@jitable
def nil_points(board: Board, seat: Seat, tricks: int) -> int:
    return -nil_stake(board, seat) if tricks else nil_stake(board, seat)


@jitable
def counts_for_contract(board: Board, seat: Seat) -> bool:
    return board.bids[seat] != NIL or board.rules.nil_tricks_count


@jitable
def score_with(board: Board, side: Side, tricks: tuple[int, int]) -> Score:
    """The side's score if its two seats end with `tricks`."""
    one, another = seats_of(side)
    bid = contract(board, side)
    counted = tricks[0] * counts_for_contract(board, one)
    counted += tricks[1] * counts_for_contract(board, another)
    contract_points = TRICK_POINTS * bid if counted >= bid else -TRICK_POINTS * bid
    for_nils = nil_points(board, one, tricks[0]) + nil_points(board, another, tricks[1])
    new_bags = tricks[0] + tricks[1] - min(counted, bid)
    penalties, bags = divmod(board.bags[side] + new_bags, BAG_LIMIT)
    penalty = penalties * board.rules.bag_penalty
    points = contract_points + for_nils + new_bags - penalty
    return Score(bid, counted, contract_points, for_nils, new_bags, penalty, points, bags)


@brief
def score(board: Board, side: Side) -> Score:
    """The side's score for a finished round."""
    one, another = seats_of(side)
    return score_with(board, side, (board.tricks[one], board.tricks[another]))


@jitable
def winner(rules: PackedRules, north_south: int, east_west: int) -> Side:
    """The side ahead wins once either side reaches the goal or the floor. A tie plays on."""
    high, low = max(north_south, east_west), min(north_south, east_west)
    if high == low or (high < rules.goal and low > rules.floor):
        return NOBODY
    return NORTH_SOUTH if north_south > east_west else EAST_WEST

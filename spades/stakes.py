"""What the rules make of a bid: what its side wins by making it, and loses by a set."""

from spades.board import NIL, Board, bid_blind_six, is_solo, partners_bid
from spades.compiled import jitable
from spades.rules import (
    BLIND_SIX_POINTS,
    TEN_TRICKS,
    TRICK_POINTS,
    PackedRules,
)
from spades.seats import Seat, partner_of


@jitable
def weigh_bid(board: Board, seat: Seat) -> None:
    """Work out what the rules make of the seat's bid. Card players ask it at every turn."""
    rules = board.rules
    is_nil = board.bids[seat] == NIL and rules.nil
    board.nilers = board.nilers & ~(1 << seat) | int(is_nil) << seat
    board.counted[seat] = not is_nil or rules.nil_tricks_count
    board.nil_stakes[seat] = is_nil * rules.nil_points * (1 + board.blind[seat])
    total = max(board.bids[seat], 0) + max(partners_bid(board, seat), 0)
    for member in (seat, seat if is_solo(board) else partner_of(seat)):
        board.contracts[member] = total
        board.if_made[member] = points_if_made(board, seat, total)
        board.if_set[member] = contract_if_set(rules, total)
    count_needs(board, seat)


@jitable
def count_needs(board: Board, seat: Seat) -> None:
    """Call this whenever the bids or the tricks of the seat's side have changed."""
    needed = board.contracts[seat] - board.tricks[seat] * board.counted[seat]
    if not is_solo(board):
        partner = partner_of(seat)
        needed -= board.tricks[partner] * board.counted[partner]
        board.needed[partner] = needed
    board.needed[seat] = needed


@jitable
def points_if_made(board: Board, seat: Seat, bid: int) -> int:
    """What the seat's side scores for making a contract of `bid` tricks."""
    is_blind_six = bid_blind_six(board, seat) and not is_bid_of_ten(board.rules, bid)
    return BLIND_SIX_POINTS if is_blind_six else contract_if_made(board.rules, bid)


@jitable
def contract_if_made(rules: PackedRules, bid: int) -> int:
    return rules.ten_points if is_bid_of_ten(rules, bid) else TRICK_POINTS * bid


@jitable
def contract_if_set(rules: PackedRules, bid: int) -> int:
    if rules.ten_points_at_risk and is_bid_of_ten(rules, bid):
        return -rules.ten_points
    return 0 if rules.set_scores_zero else -TRICK_POINTS * bid


@jitable
def is_bid_of_ten(rules: PackedRules, bid: int) -> bool:
    """Whether a contract is long enough for the prize of `ten_for_200`."""
    return rules.ten_for_200 and bid >= TEN_TRICKS

"""End-of-game modifications: bid to win the game, when that differs from winning points."""

from bidding.decision import Call, Estimate, Why, may_bid_nil, regular_bid
from bidding.tuning import Tuning
from spades.board import (
    BLIND_NIL,
    NIL,
    NO_BID,
    Bid,
    Board,
    is_solo,
    nils,
    opponents_nils,
    partners_bid,
    points_if_made,
    sum_of_bids,
)
from spades.cards import holds
from spades.compiled import jitable
from spades.rules import BAG_LIMIT, TRICK_POINTS
from spades.scoring import nil_stake, winning_total
from spades.seats import Seat, left_of, partner_of, right_of

SHADE = 0.5
HIGH_SUM = 11
MOST_TO_OVERTAKE = 2
SPARE_BAGS = 2


@jitable
def _points_if_made(tuning: Tuning, board: Board, seat: Seat) -> float:
    if board.bids[seat] == NO_BID:
        return TRICK_POINTS * tuning.assumed_bid
    return TRICK_POINTS * board.bids[seat] + nil_stake(board, seat)


@jitable
def _bonus(board: Board, seat: Seat, bid: Bid) -> int:
    """What ten for 200 or blind six adds to ten a trick, if the seat's bid is `bid`."""
    total = max(bid, 0) + max(partners_bid(board, seat), 0)
    return points_if_made(board, seat, total) - TRICK_POINTS * total


@jitable
def their_total(tuning: Tuning, board: Board) -> float:
    """The highest score among the opponents after this round, if they make their bids."""
    left, across, right = left_of(board.turn), partner_of(board.turn), right_of(board.turn)
    lefts = board.scores[left] + _points_if_made(tuning, board, left)
    if not is_solo(board):
        return lefts + _points_if_made(tuning, board, right) + _bonus(board, left, board.bids[left])
    rights = board.scores[right] + _points_if_made(tuning, board, right)
    return max(lefts, rights, board.scores[across] + _points_if_made(tuning, board, across))


@jitable
def our_total(tuning: Tuning, board: Board, bid: Bid) -> float:
    """Our score if we bid `bid` and make our bids."""
    nil = board.rules.nil_points * board.rules.nil
    mine = 2 * nil if bid == BLIND_NIL else nil if bid == NIL else TRICK_POINTS * bid
    partners = 0.0 if is_solo(board) else _points_if_made(tuning, board, partner_of(board.turn))
    bonus = _bonus(board, board.turn, NIL if bid == BLIND_NIL else bid)
    return board.scores[board.turn] + mine + partners + bonus


@jitable
def they_win(tuning: Tuning, board: Board, bid: Bid) -> bool:
    """Whether the opponents win the game if we bid `bid` and everyone makes their bid.

    A tie counts as their win, since one bag then decides.
    """
    return their_total(tuning, board) >= max(winning_total(board), our_total(tuning, board, bid))


@jitable
def we_win(tuning: Tuning, board: Board, bid: Bid) -> bool:
    ours = our_total(tuning, board, bid)
    return ours >= winning_total(board) and ours > their_total(tuning, board)


@jitable
def game_can_end(tuning: Tuning, board: Board, bid: Bid) -> bool:
    return they_win(tuning, board, bid) or we_win(tuning, board, bid)


@jitable
def with_endgame(tuning: Tuning, board: Board, estimate: Estimate, call: Call) -> Call:
    if they_win(tuning, board, call.bid) and call.why != Why.NIL:
        return _seek_risk(tuning, board, estimate, call)
    return _avoid_risk(tuning, board, estimate, call) if board.bids_made == 3 else call


@jitable
def _seek_risk(tuning: Tuning, board: Board, estimate: Estimate, call: Call) -> Call:
    is_last = board.bids_made == 3
    legal = estimate.legal
    their_nil, our_nil = opponents_nils(board, board.turn) > 0, nils(board, board.turn) > 0
    others = sum_of_bids(board)
    to_14 = 14 - others
    high_sum = is_last and not (their_nil or our_nil) and others + call.bid >= HIGH_SUM
    may_complete = high_sum and call.bid < to_14 and holds(legal, to_14)

    if is_last:
        for bid in range(call.bid + 1, call.bid + MOST_TO_OVERTAKE + 1):
            if holds(legal, bid) and not they_win(tuning, board, bid):
                return Call(bid, Why.OVERTAKING)
    is_nil_feasible = estimate.nil_probability >= tuning.desperate_nil_probability
    if is_nil_feasible and may_bid_nil(board, estimate) and not they_win(tuning, board, NIL):
        return Call(NIL, Why.DESPERATE_NIL)
    if may_complete:
        return Call(to_14, Why.COMPLETED_TO_14)
    shaded = regular_bid(legal, estimate.regular_takes - SHADE)
    return Call(shaded, Why.SHADED) if their_nil and shaded < call.bid else call


@jitable
def _avoid_risk(tuning: Tuning, board: Board, estimate: Estimate, call: Call) -> Call:
    regular = regular_bid(estimate.legal, estimate.regular_takes)
    if not we_win(tuning, board, regular):
        return call
    room_for_bags = board.bags[board.turn] + SPARE_BAGS < BAG_LIMIT
    is_legal = regular > 1 and holds(estimate.legal, regular - 1)
    one_less = is_legal and room_for_bags and we_win(tuning, board, regular - 1)
    if call.why == Why.NIL:
        return Call(regular - one_less, Why.SAFER_THAN_NIL)
    if one_less and regular <= call.bid:
        return Call(regular - 1, Why.ONE_LESS)
    return Call(regular, Why.REGULAR) if regular < call.bid else call

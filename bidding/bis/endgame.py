"""End-of-game modifications: bid to win the game, when that differs from winning points."""

from bidding.bis.last_round import NEVER, has_last_word, last_chance, tricks_to_win
from bidding.decision import Call, Estimate, Why, may_resort_to_nil, regular_bid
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
    sum_of_bids,
)
from spades.cards import holds
from spades.compiled import jitable
from spades.rules import BAG_LIMIT, TRICK_POINTS
from spades.scoring import nil_stake, winning_total
from spades.seats import Seat, left_of, partner_of, right_of
from spades.stakes import points_if_made

SHADE = 0.5
HIGH_SUM = 11
MOST_TO_OVERTAKE = 2
SPARE_BAGS = 2
_SURE_NIL, _WITHIN_A_ROUND = 0.85, 100
_HIGH_BID = 7
"""An opponent who has yet to bid is allowed this many tricks, or a nil if that scores more."""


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
        call = _seek_risk(tuning, board, estimate, call)
    else:
        call = _avoid_risk(tuning, board, estimate, call)
    return with_last_chance(board, estimate, call)


@jitable
def with_last_chance(board: Board, estimate: Estimate, call: Call) -> Call:
    """The call, unless it is sure to lose the game and a higher bid is not."""
    if not has_last_word(board) or tricks_to_win(board, call.bid) < NEVER:
        return call
    bid = last_chance(board, estimate.legal, call.bid)
    return call if bid == call.bid else Call(bid, Why.LAST_CHANCE)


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
    if is_nil_feasible and may_resort_to_nil(board, estimate) and not they_win(tuning, board, NIL):
        return Call(NIL, Why.DESPERATE_NIL)
    if may_complete:
        return Call(to_14, Why.COMPLETED_TO_14)
    shaded = regular_bid(legal, max(estimate.regular_takes - SHADE, estimate.sure_tricks))
    return Call(shaded, Why.SHADED) if their_nil and shaded < call.bid else call


@jitable
def is_enough_to_win(board: Board, bid: Bid) -> bool:
    """Whether making this regular bid wins the game, however well the later bidders do.

    A partner who has yet to bid is counted on for one trick.
    """
    seat, rules = board.turn, board.rules
    partners = 0 if is_solo(board) else partners_bid(board, seat)
    ours = board.scores[seat] + points_if_made(board, seat, bid + abs(partners))
    ours += 0 if is_solo(board) else nil_stake(board, partner_of(seat))
    for place in range(1, rules.sides):
        rival = (seat + place) & 3
        theirs = board.scores[rival] + board.if_made[rival] + _most_to_add(board, rival)
        if ours <= theirs + (0 if is_solo(board) else _most_to_add(board, partner_of(rival))):
            return False
    return ours >= winning_total(board)


@jitable
def _most_to_add(board: Board, seat: Seat) -> int:
    """The seat's points beyond the bids so far: its nil's, or the most that it is likely to bid."""
    if board.bids[seat] != NO_BID:
        return nil_stake(board, seat)
    return max(board.rules.nil_points * board.rules.nil, TRICK_POINTS * _HIGH_BID)


@jitable
def _avoid_risk(tuning: Tuning, board: Board, estimate: Estimate, call: Call) -> Call:
    regular = regular_bid(estimate.legal, estimate.regular_takes)
    if not (we_win(tuning, board, regular) and is_enough_to_win(board, regular)):
        return call
    least = _least_that_wins(board, estimate, regular)
    if call.why == Why.NIL:
        is_kept = _is_nil_safer(tuning, board, estimate, least)
        return call if is_kept else Call(least, Why.SAFER_THAN_NIL)
    if least < min(regular, call.bid):
        return Call(least, Why.ONE_LESS if least == regular - 1 else Why.ENOUGH_TO_WIN)
    return Call(regular, Why.REGULAR) if regular < call.bid else call


@jitable
def _is_nil_safer(tuning: Tuning, board: Board, estimate: Estimate, regular: Bid) -> bool:
    """Whether the nil is surer than the bid's tricks, with the opponents close enough to matter."""
    is_close = their_total(tuning, board) >= winning_total(board) - _WITHIN_A_ROUND
    return (
        is_close and estimate.nil_probability > _SURE_NIL and estimate.regular_takes < regular + 1
    )


@jitable
def _least_that_wins(board: Board, estimate: Estimate, regular: Bid) -> Bid:
    """The lowest bid that wins the game, and leaves room for the overtricks that it will bring."""
    rules = board.rules
    room = BAG_LIMIT - 1 - SPARE_BAGS - board.bags[board.turn] if rules.bag_penalty else regular
    if not is_solo(board) and partners_bid(board, board.turn) == NO_BID:
        room //= 2  # Partner may bid low too.
    bid = regular
    while bid > 1 and regular - bid < room and rules.overtrick_points >= 0:
        if not (holds(estimate.legal, bid - 1) and is_enough_to_win(board, bid - 1)):
            break
        bid -= 1
    return bid

"""How house rules change a regular bid, and when to bid blind six. The paper has none of this."""

from bidding.bis.regular_takes import TYPICAL_BID
from bidding.decision import Call, Estimate, Why, regular_bid
from bidding.tuning import Tuning
from spades.bids import JUST_NIL, is_offered_blind_six
from spades.board import (
    BLIND_SIX,
    NIL,
    NO_BID,
    Board,
    bid_blind_six,
    deficit,
    is_solo,
    partners_bid,
)
from spades.cards import holds
from spades.compiled import brief, jitable
from spades.rules import TEN_TRICKS
from spades.scoring import is_on_last_set
from spades.seats import left_of, partner_of, right_of

_MOST_LEAD = 2.0
"""A lead counts for no more than so many hundreds of points."""


@jitable
def lean(tuning: Tuning, board: Board) -> float:
    """How many tricks above its takes a hand should bid under these rules."""
    rules = board.rules
    return (
        tuning.free_set_lean * rules.set_scores_zero
        + tuning.costly_overtricks_lean * (rules.overtrick_points < 0)
        + (_fear_of_sets(tuning, board) if rules.sets_to_lose else 0.0)
    )


@jitable
def _fear_of_sets(tuning: Tuning, board: Board) -> float:
    """A side that leads has more to lose by a set, and without bags a low bid costs less."""
    fear = 0.0 if board.rules.bag_penalty else tuning.sets_bagless_lean
    if is_on_last_set(board, board.turn):
        lead = min(max(-deficit(board, board.turn) / 100, -_MOST_LEAD), _MOST_LEAD)
        fear += tuning.sets_last_lean + tuning.sets_last_per_100_ahead * lead
    return fear


@jitable
def with_house_rules(tuning: Tuning, board: Board, estimate: Estimate, call: Call) -> Call:
    """Return the call, changed if the house rules make another regular bid better."""
    if call.why == Why.NIL:
        return call
    takes = max(estimate.regular_takes + lean(tuning, board), estimate.sure_tricks)
    bid = regular_bid(estimate.legal, takes)
    if takes < 0.5 and not board.rules.nil and estimate.legal & JUST_NIL:
        bid = NIL
    if board.rules.ten_for_200:
        partners = partners_bid(board, board.turn)
        to_ten = TEN_TRICKS - max(partners, 0)
        may_bid_it = to_ten >= board.rules.nil and holds(estimate.legal, to_ten)
        is_last_word = partners != NO_BID or is_solo(board)
        if may_bid_it and bid > to_ten:
            return Call(to_ten, Why.STOPPED_AT_TEN)
        if may_bid_it and is_last_word and bid < to_ten <= takes + tuning.ten_stretch:
            return Call(to_ten, Why.STRETCHED_TO_TEN)
    return call if bid == call.bid else Call(bid, _why_leaning(board, bid - call.bid))


@jitable
def _why_leaning(board: Board, change: int) -> Why:
    if change < 0 and board.rules.sets_to_lose:
        return Why.FEARS_A_SET
    if change > 0 and board.rules.overtrick_points < 0:
        return Why.OVERTRICKS_COST
    return Why.SET_IS_FREE if change > 0 and board.rules.set_scores_zero else Why.REGULAR


@brief
def blind_six_call(tuning: Tuning, board: Board) -> Call:
    """Call blind six, or `NO_BID` to see the cards. Only the board is consulted."""
    seat = board.turn
    if bid_blind_six(board, partner_of(seat)):
        return Call(BLIND_SIX, Why.PARTNERS_BLIND_SIX)
    if is_offered_blind_six(board, seat) and not is_on_last_set(board, seat):
        opposing = 0
        for opponent in (left_of(seat), right_of(seat)):
            opposing += TYPICAL_BID if board.bids[opponent] == NO_BID else board.bids[opponent]
        if opposing <= tuning.six_most_opposing:
            return Call(BLIND_SIX, Why.BLIND_SIX)
    return Call(NO_BID, Why.REGULAR)

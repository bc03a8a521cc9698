"""Attacking an opponent's nil."""

from gameplay.bots.choice import PASS, Choice, Reason, highest_of, lowest_of
from gameplay.bots.counting import (
    Turn,
    can_cut,
    can_follow,
    has_played,
    higher_out,
    losers,
    niler_may_hold,
    on_live_nil,
    partner_is_winning,
    share,
    winners,
)
from gameplay.bots.goals import rival_of, wants_tricks
from gameplay.bots.tactics.ducking import play_under
from gameplay.bots.weights import Weights
from spades.bits import count, highest, lowest
from spades.cards import SPADES, SUITS, TRUMPS, above, beating, whole, without_highest
from spades.compiled import jitable
from spades.seats import Seat, partner_of


@jitable
def let_nil_fail(turn: Turn, weights: Weights) -> Choice:
    board = turn.board
    if board.led and not partner_is_winning(turn) and on_live_nil(board, board.winning_seat):
        return play_under(turn, weights, Reason.LET_NIL_FAIL)
    return PASS


@jitable
def attack_nil(turn: Turn, weights: Weights) -> Choice:
    niler = _niler(turn)
    if not turn.board.led:
        return _lead_low(turn, weights, niler)
    return _keep_trick_low(turn, weights, niler) or _dump_high_card(turn, weights)


@jitable
def _niler(turn: Turn) -> Seat:
    for seat in (rival_of(turn.board, turn.seat), turn.left, turn.right):
        if on_live_nil(turn.board, seat):
            return seat
    return turn.across


@jitable
def _lead_low(turn: Turn, weights: Weights, niler: Seat) -> Choice:
    """Lead our lowest card in the suit where the niler is likeliest to have to beat it."""
    best, best_merit = PASS, 0.0
    for suit in SUITS:
        mine, nilers = turn.legal & whole(suit), niler_may_hold(turn, niler, whole(suit))
        exposed = nilers & above(lowest(mine)) if mine else 0
        if not exposed:
            continue
        merit = (
            share(exposed, nilers)
            + weights.attack_lead_coverer_cuts * can_cut(turn, partner_of(niler), whole(suit))
            + weights.attack_lead_spades * (suit == SPADES)
            + weights.attack_lead_per_card_shown * count(turn.board.played_by[niler] & whole(suit))
        )
        if merit > best_merit:
            best, best_merit = lowest_of(mine, Reason.ATTACK_NIL), merit
    return best


@jitable
def _keep_trick_low(turn: Turn, weights: Weights, niler: Seat) -> Choice:
    """Play low if the niler is still to play, and is likely enough to have to win this trick."""
    if has_played(turn, niler):
        return PASS
    nilers = niler_may_hold(turn, niler, turn.board.led)
    if share(nilers & beating(turn.board.winning_card), nilers) <= weights.attack_exposure:
        return PASS
    if losers(turn):
        return play_under(turn, weights, Reason.ATTACK_NIL)
    may_still_catch = can_follow(turn) and nilers & above(lowest(turn.legal)) != 0
    return lowest_of(turn.legal, Reason.ATTACK_NIL) if may_still_catch else PASS


@jitable
def _dump_high_card(turn: Turn, weights: Weights) -> Choice:
    """Spend a high card on a trick that will not set the nil, to keep low ones for attacking."""
    if not can_follow(turn) or turn.board.led == TRUMPS:
        return PASS
    if not wants_tricks(turn, weights, weights.set_within_nil):
        return highest_of(turn.legal, Reason.DUMP)
    spare = losers(turn)
    if not spare or (winners(turn) and not partner_is_winning(turn)):
        return PASS
    may_win_later = higher_out(turn, highest(spare)) <= 1
    return highest_of(without_highest(spare) if may_win_later else spare, Reason.DUMP)

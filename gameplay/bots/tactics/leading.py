"""Leading to win tricks. Each suit's best lead is given a merit, and the highest merit is led."""

from math import inf

from bidding.bis.regular_takes import TYPICAL_BID
from gameplay.bots.choice import PASS, Choice, Reason, lowest_of
from gameplay.bots.counting import Turn, bosses, can_cut, equals_of_top, higher_out, is_void
from gameplay.bots.tactics.signals import partner_signalled_doubleton
from gameplay.bots.weights import Weights
from spades.bits import count, highest
from spades.board import has_bidding, is_solo
from spades.cards import SPADES, SUITS, TRUMPS, Cards, whole
from spades.compiled import jitable

Lead = tuple[Choice, float]

LAST_RESORT = -1e6
ENOUGH_OUT = 9
"""With this many of a suit unseen, a cut is too unlikely to weigh."""


@jitable
def lead_to_win(turn: Turn, weights: Weights) -> Choice:
    best, best_merit = PASS, -inf
    for suit in SUITS:
        if turn.legal & whole(suit):
            choice, merit = (
                _spade_lead(turn, weights)
                if suit == SPADES
                else _side_suit_lead(turn, weights, whole(suit))
            )
            if merit > best_merit:
                best, best_merit = choice, merit
    return best


@jitable
def _side_suit_lead(turn: Turn, weights: Weights, suit: Cards) -> Lead:
    mine = turn.hand & suit
    partner_cuts = can_cut(turn, turn.across, suit) or partner_signalled_doubleton(turn, suit)
    if is_solo(turn.board) and (partner_cuts or can_cut(turn, turn.right, suit)):
        # Of three rivals, the one who cuts spends a spade, and no partner's honour is lost.
        return lowest_of(mine, Reason.LEAD_QUIETLY), weights.solo_lead_into_cut
    if can_cut(turn, turn.right, suit):
        return lowest_of(mine, Reason.LEAD_QUIETLY), weights.lead_into_cut
    if can_cut(turn, turn.left, suit):
        merit = weights.lead_through_cut + weights.lead_for_partners_cut * partner_cuts
        return lowest_of(mine, Reason.LEAD_QUIETLY), merit
    if not higher_out(turn, highest(mine)):
        return _cash_boss(turn, weights, suit)
    if partner_cuts:
        return lowest_of(mine, Reason.GIVE_PARTNER_A_CUT), weights.lead_for_partners_cut
    return _develop(turn, weights, suit)


@jitable
def _cash_boss(turn: Turn, weights: Weights, suit: Cards) -> Lead:
    top = bosses(turn.hand & suit, turn.unseen & suit)
    merit = weights.lead_boss + min(count(turn.unseen & suit), ENOUGH_OUT)
    merit += weights.lead_two_bosses * (count(top) > 1)
    merit += weights.lead_boss_uncut * _opponents_lack_spades(turn)
    return lowest_of(top, Reason.CASH_BOSS), merit


@jitable
def _develop(turn: Turn, weights: Weights, suit: Cards) -> Lead:
    """Set up a later trick in a suit whose boss is out: by promotion, or by a void."""
    mine = turn.hand & suit
    top, higher = equals_of_top(turn, mine), higher_out(turn, highest(mine))
    if count(top) > 1 and higher == 1:
        return lowest_of(top, Reason.FORCE_OUT_BOSS), weights.lead_to_force_boss

    merit = weights.lead_per_card_out * count(turn.unseen & suit)
    if count(mine) > 1:
        merit += weights.lead_from_second_best * (higher == 1)
        merit += weights.lead_from_third_best * (higher == 2)
    is_short = count(mine) <= 2 and turn.hand & TRUMPS != 0
    if is_short:
        merit += weights.lead_singleton if count(mine) == 1 else weights.lead_doubleton
    if count(top) > 1 and higher == 2:
        return lowest_of(top, Reason.FORCE_OUT_BOSS), merit + weights.lead_sequence
    return lowest_of(mine, Reason.MAKE_A_VOID if is_short else Reason.LEAD_QUIETLY), merit


@jitable
def _spade_lead(turn: Turn, weights: Weights) -> Lead:
    mine, out = turn.hand & TRUMPS, turn.unseen & TRUMPS
    if _opponents_lack_spades(turn):
        return lowest_of(mine, Reason.LEAD_QUIETLY), LAST_RESORT
    partners = turn.board.bids[turn.across] if has_bidding(turn.board) else TYPICAL_BID
    partner_needs = partners - turn.board.tricks[turn.across]
    merit = weights.spades_per_extra_length * (count(mine) - count(out) / 3)
    merit += weights.spades_per_partners_take * partner_needs * (not is_solo(turn.board))

    top, higher = equals_of_top(turn, mine), higher_out(turn, highest(mine))
    if not higher:
        merit += weights.spades_boss + weights.spades_two_bosses * (count(top) > 1)
        merit += weights.spades_draw_all * (count(top) >= count(out))
        return lowest_of(top, Reason.DRAW_TRUMPS), merit
    if count(top) > 1 and higher == 1:
        return lowest_of(top, Reason.FORCE_OUT_BOSS), merit
    return lowest_of(mine, Reason.DRAW_TRUMPS), merit + weights.spades_low


@jitable
def _opponents_lack_spades(turn: Turn) -> bool:
    if is_solo(turn.board):
        return not turn.unseen & TRUMPS
    return is_void(turn, turn.left, TRUMPS) and is_void(turn, turn.right, TRUMPS)

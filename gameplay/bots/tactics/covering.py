"""Covering partner's nil."""

from math import inf

from gameplay.bots.choice import PASS, Choice, Reason, choose, lowest_of
from gameplay.bots.counting import (
    Turn,
    bosses,
    can_follow,
    has_played,
    is_last,
    is_void,
    may_hold,
    niler_may_hold,
    partner_is_winning,
    share,
    winners,
)
from gameplay.bots.weights import Weights
from spades.bits import count, highest, lowest
from spades.cards import SIDE_SUITS, SUITS, TRUMPS, Cards, above, beating, below, whole
from spades.compiled import jitable

_UNDER_EVERY_CARD = 1000.0
"""Such a lead ends the nil if partner holds the suit at all, so any other is better."""


@jitable
def cover_nil(turn: Turn, weights: Weights) -> Choice:
    """Play the cheapest card that gives all the cover we can.

    Returns `PASS` if partner needs no cover, or if we can give none. Partner may hold any card that
    it is not known to lack, since not everyone ducks with their highest.
    """
    if has_played(turn, turn.across):
        return lowest_of(winners(turn), Reason.COVER_NIL) if partner_is_winning(turn) else PASS
    partners = may_hold(turn, turn.across) & turn.board.led
    exposed = partners & beating(turn.board.winning_card)
    if not winners(turn) or share(exposed, partners) <= weights.cover_exposure:
        return PASS
    if not can_follow(turn):
        return lowest_of(winners(turn), Reason.COVER_NIL)
    covered = exposed & below(highest(winners(turn)))
    return lowest_of(bosses(winners(turn), covered), Reason.COVER_NIL) if covered else PASS


@jitable
def lead_for_nil(turn: Turn, weights: Weights, wants_tricks: bool) -> Choice:
    """Lead high, or a suit in which partner can discard."""
    best, best_merit = PASS, -inf
    for suit in SUITS:
        if turn.legal & whole(suit):
            cards, merit = _covering_leads(turn, weights, whole(suit))
            winning = bosses(cards, turn.unseen & whole(suit)) if wants_tricks else 0
            if merit > best_merit:
                best, best_merit = lowest_of(winning or cards, Reason.LEAD_FOR_NIL), merit
    return best


@jitable
def _covering_leads(turn: Turn, weights: Weights, suit: Cards) -> tuple[Cards, float]:
    """The cards that cover as well as our top one in the suit, and their merit."""
    mine, partners = turn.hand & suit, niler_may_hold(turn, turn.across, suit)
    cards = bosses(mine, may_hold(turn, turn.across) & below(highest(mine)))
    merit = weights.cover_lead_boss * (bosses(mine, turn.unseen & suit) != 0)
    merit += weights.cover_lead_spades * (suit == TRUMPS)
    possible = may_hold(turn, turn.across) & suit
    if possible and not possible & below(highest(mine)):
        merit -= _UNDER_EVERY_CARD
    if not partners:
        return cards, merit + weights.cover_lead_partners_void
    merit += weights.cover_lead_exposure * share(partners & above(highest(mine)), partners)
    return cards, merit + weights.cover_lead_per_card * count(mine) + count(cards)


@jitable
def take_if_sure(turn: Turn) -> Choice:
    """Take the trick when that needs no guess, since partner on a nil will win none for us."""
    if is_last(turn) or not can_follow(turn):
        return lowest_of(winners(turn), Reason.WIN_CHEAPLY)
    threats = may_hold(turn, turn.left) & turn.board.led
    return lowest_of(bosses(winners(turn), threats), Reason.CASH_BOSS)


@jitable
def keep_covers(turn: Turn, weights: Weights) -> Choice:
    """Play low. When void, throw from the suit in which partner is least likely to need us."""
    if can_follow(turn):
        return lowest_of(turn.legal, Reason.SAVE_HIGH_CARDS)
    card = lowest(turn.legal)
    least = inf
    for suit in SIDE_SUITS:
        mine, out = turn.hand & whole(suit), turn.unseen & whole(suit)
        if mine:
            worth = weights.cover_keep_high * share(out & below(lowest(mine)), out) - count(mine)
            worth += weights.cover_keep_partners_void * is_void(turn, turn.across, whole(suit))
            if worth < least:
                card, least = lowest(mine), worth
    return choose(card, Reason.DISCARD)

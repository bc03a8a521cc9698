"""Losing tricks on purpose: to avoid bags, or to keep a nil."""

from math import inf

from gameplay.bots.choice import PASS, Choice, Reason, chosen_card, highest_of, lowest_of
from gameplay.bots.counting import (
    Turn,
    can_follow,
    higher_out,
    is_last,
    losers,
    partner_has_it,
    share,
)
from gameplay.bots.goals import is_open, is_set_by_this_trick
from gameplay.bots.sure_takes import sure_takes_after
from gameplay.bots.weights import Weights
from spades.bits import count, lowest
from spades.board import needs
from spades.cards import SUITS, TRUMPS, Cards, above, below, whole, without_lowest
from spades.compiled import jitable
from spades.scoring import counts_for_contract

DANGEROUS_TRICKS = 4
"""How many tricks of a suit to look ahead. A suit is hardly ever led more often."""


@jitable
def keep_nil(turn: Turn, weights: Weights) -> Choice:
    if not turn.board.led:
        return _lead_loser(turn, Reason.KEEP_NIL)
    return play_under(turn, weights, Reason.KEEP_NIL) or _go_over(turn, Reason.HOPE_FOR_COVER)


@jitable
def shed_tricks(turn: Turn, weights: Weights) -> Choice:
    reason = Reason.DUCK if turn.board.led else Reason.GIVE_UP_LEAD
    return _unless_contract_needs(turn, lose_trick(turn, weights, reason))


@jitable
def lose_trick(turn: Turn, weights: Weights, reason: Reason) -> Choice:
    if not turn.board.led:
        return _lead_loser(turn, reason)
    if is_last(turn) and partner_has_it(turn) and can_follow(turn):
        return highest_of(turn.legal, Reason.DUMP)
    return play_under(turn, weights, reason) or _go_over(turn, reason)


@jitable
def duck_if_safe(turn: Turn, weights: Weights) -> Choice:
    return _unless_contract_needs(turn, play_under(turn, weights, Reason.DUCK))


@jitable
def _unless_contract_needs(turn: Turn, choice: Choice) -> Choice:
    """Return the choice, or `PASS` if it would leave our open contract short of sure takes."""
    board, us = turn.board, turn.seat
    is_at_stake = is_open(board, us) and not is_set_by_this_trick(turn)
    if choice and is_at_stake and counts_for_contract(board, turn.seat):
        return choice if sure_takes_after(turn, chosen_card(choice)) >= needs(board, us) else PASS
    return choice


@jitable
def play_under(turn: Turn, weights: Weights, reason: Reason) -> Choice:
    """Play the most dangerous card that loses to the trick so far, or `PASS` if none loses."""
    safe = losers(turn)
    if can_follow(turn) or safe & TRUMPS:
        return highest_of(safe & TRUMPS or safe, reason)
    best, most = PASS, -inf
    for suit in SUITS:
        if safe & whole(suit):
            danger = _danger(turn, weights, whole(suit))
            if danger > most:
                best, most = highest_of(safe & whole(suit), reason), danger
    return best


@jitable
def _danger(turn: Turn, weights: Weights, suit: Cards) -> float:
    """How likely our cards in the suit, played from the bottom, are to be left winning."""
    mine = turn.hand & suit
    danger = weights.danger_per_own_card * count(mine)
    chance_led = 1.0
    for trick in range(min(count(mine), DANGEROUS_TRICKS)):
        lower = count(turn.unseen & below(lowest(mine)))
        duckers = max(lower - weights.danger_cards_gone_per_trick * trick, 0.0)
        coverers = weights.danger_per_higher_card * higher_out(turn, lowest(mine))
        danger += chance_led * duckers / (duckers + coverers + 1)
        chance_led *= weights.danger_decay
        mine = without_lowest(mine)
    return danger


@jitable
def _go_over(turn: Turn, reason: Reason) -> Choice:
    """Choose a card when none ducks: a low one if a later seat might beat it, else the top one.

    When we must cut and our contract is still open, the lowest spade is played instead of the top
    one.
    """
    higher = turn.unseen & above(lowest(turn.legal))
    if higher and not is_last(turn):
        return highest_of(turn.legal & below(lowest(higher)), reason)
    if not can_follow(turn) and is_open(turn.board, turn.seat):
        return lowest_of(turn.legal, Reason.CUT)
    return highest_of(turn.legal, Reason.DUMP)


@jitable
def _lead_loser(turn: Turn, reason: Reason) -> Choice:
    """Lead the card least likely to win: the one above the smallest share of its unseen suit."""
    best, least = PASS, inf
    for suit in SUITS:
        mine, out = turn.legal & whole(suit), turn.unseen & whole(suit)
        if mine:
            risk = share(out & below(lowest(mine)), out) if out else 1.0
            if risk < least:
                best, least = lowest_of(mine, reason), risk
    return best

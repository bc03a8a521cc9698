"""Choosing the bid most likely to win the game, in place of BIS's threshold and endgame rules."""

from math import inf

from bidding.bis.algorithm import estimate_hand
from bidding.bis.nil_chance import nil_chance
from bidding.decision import Call, Estimate, Why, may_bid_nil, regular_bid
from bidding.expert.prospects import prospect
from bidding.packed import Bidder
from bidding.passing import value_after_passing
from spades.board import BLIND_NIL, NIL, Bid, Board, View, partners_bid
from spades.cards import HAND_SIZE, holds
from spades.chance import Dice, reseed
from spades.compiled import jitable, on_stack
from spades.dealing import Deal, deal_deck

_MOST_BELOW, _MOST_ABOVE = 2, 3
"""How far below and above BIS's regular bid to look. The forecast has seen few bids further off."""
_HOPELESS_NIL = 0.1
_HANDS_IMAGINED = 8, 48
"""How many hands to imagine when judging a blind nil: before the last seat, and in it.

An earlier seat imagines fewer, since it must also forecast the later bids for each.
"""

_DEAL, _DICE = Deal.layout(), Dice.layout()


@jitable
def is_considered(board: Board, estimate: Estimate, bid: Bid) -> bool:
    if bid == NIL:
        return may_bid_nil(board, estimate) and estimate.nil_probability > _HOPELESS_NIL
    beyond = bid - regular_bid(estimate.legal, estimate.regular_takes)
    return holds(estimate.legal, bid) and -_MOST_BELOW <= beyond <= _MOST_ABOVE


@jitable
def best_bid(bidder: Bidder, view: View, estimate: Estimate) -> tuple[Call, float]:
    """Return the call with the best chance of winning the game, and its `prospect`."""
    call, best = Call(NIL, Why.FORCED_NIL), -inf
    for bid in range(HAND_SIZE + 1):
        if is_considered(view.board, estimate, bid):
            chance = prospect(bidder, view, bid, estimate.nil_probability)
            if chance > best:
                call, best = Call(bid, Why.BEST_CHANCE if bid else Why.BEST_CHANCE_NIL), chance
    return call, best


@jitable
def is_blind_better(bidder: Bidder, board: Board) -> bool:
    """Whether a blind nil wins more often than looking, over hands that the seat might hold.

    It is always False until partner has made a regular bid.
    """
    if partners_bid(board, board.turn) <= NIL:
        return False
    deal = on_stack(_DEAL)
    dice = on_stack(_DICE)
    gain, passed = 0.0, board.rules.blind_nil_pass
    reseed(dice, 0, 0)
    for _ in range(_HANDS_IMAGINED[int(board.bids_made == 3)] // 4):
        deal_deck(deal, board.rules.deck, dice)
        for seat in range(4):
            view = View(deal.hands[seat], board)
            estimate = estimate_hand(bidder, view)
            value = value_after_passing(bidder.tables, view.hand, passed)
            chance = nil_chance(bidder, view, value, passed, estimate.signalled)
            blind = prospect(bidder, view, BLIND_NIL, chance)
            gain += blind - best_bid(bidder, view, estimate)[1]
    return gain > 0

"""Choosing the bid most likely to win the game, in place of BIS's threshold and endgame rules."""

from math import inf

from bidding.bis.algorithm import estimate_hand
from bidding.bis.endgame import game_can_end, is_enough_to_win, they_win, with_last_chance
from bidding.bis.last_round import has_last_word, last_chance
from bidding.bis.nil_chance import nil_chance
from bidding.bis.success_curves import earlier_bids, nil_probability
from bidding.decision import (
    Call,
    Estimate,
    Why,
    is_nil_open,
    regular_bid,
    with_nil_probability,
)
from bidding.expert.prospects import Outlook, chance_of_winning, outlook, prospect
from bidding.packed import Bidder, tables_of
from bidding.passing import value_after_passing
from spades.board import BLIND_NIL, NIL, Bid, Board, View, best_opponent, partners_bid
from spades.cards import HAND_SIZE, holds
from spades.chance import Dice, reseed
from spades.compiled import jitable, on_stack
from spades.dealing import Deal, deal_deck
from spades.rules import PARTNERS, SOLO, TEN_TRICKS

_MOST_BELOW, _MOST_ABOVE = 2, 3
"""How far below and above the hand's count to look. The forecast has seen few bids further off."""
_STRAYING = 0.0005
"""The win chance that a bid must gain, times the square of its distance from the hand's count.

In a game that is all but settled, the forecast's errors would otherwise choose the bid.
"""
_HOPELESS_NIL = 0.1
_FAR_BEHIND, _POOR_CHANCE = 50, 0.35
"""A nil that will probably fail needs this deficit, and no regular bid with a better chance."""
_HANDS_IMAGINED = 8, 48
"""How many hands to imagine when judging a blind nil: before the last seat, and in it.

An earlier seat imagines fewer, since it must also forecast the later bids for each.
"""

_DEAL, _DICE = Deal.layout(), Dice.layout()


@jitable
def is_considered(board: Board, estimate: Estimate, bid: Bid) -> bool:
    if bid == NIL and board.rules.nil:
        is_possible = board.rules.nil_pass > 0 or not estimate.sure_tricks
        return (
            is_nil_open(board, estimate)
            and is_possible
            and estimate.nil_probability > _HOPELESS_NIL
        )
    regular = regular_bid(estimate.legal, estimate.regular_takes)
    if bid == regular or (
        has_last_word(board) and bid == last_chance(board, estimate.legal, regular)
    ):
        return True
    beyond = bid - int(estimate.regular_takes + 0.5)
    if not holds(estimate.legal, bid) or beyond > _MOST_ABOVE:
        return False
    makes_ten = (
        board.rules.ten_for_200 and bid + max(partners_bid(board, board.turn), 0) >= TEN_TRICKS
    )
    is_enough = makes_ten or is_enough_to_win(board, bid)
    return is_enough or (beyond >= -_MOST_BELOW and bid >= estimate.sure_tricks)


@jitable
def _is_worth_the_time(bidder: Bidder, board: Board, estimate: Estimate, bid: Bid) -> bool:
    """An early seat's forecast is slow, so it looks far from its count only for a prize."""
    regular = regular_bid(estimate.legal, estimate.regular_takes)
    is_near = bid == regular or abs(bid - estimate.regular_takes) <= 1.5
    has_prize = board.rules.ten_for_200 or game_can_end(bidder.tuning, board, bid)
    return is_near or has_prize or board.bids_made >= 2 or board.rules.sets_to_lose > 0


@jitable
def best_bid(bidder: Bidder, view: View, estimate: Estimate) -> tuple[Call, Estimate, float]:
    """Return the call with the best chance of winning the game, the estimate and that chance.

    Where a nil was weighed, the estimate has the forecast's chance of making it.
    """
    board, call, best, most = view.board, Call(NIL, Why.FORCED_NIL), 0.0, -inf
    for bid in range(int(board.rules.nil), HAND_SIZE + 1):
        if is_considered(board, estimate, bid) and _is_worth_the_time(bidder, board, estimate, bid):
            chance = prospect(bidder, view, bid, 0.0)
            merit = chance - _STRAYING * min(abs(bid - estimate.regular_takes), _MOST_ABOVE) ** 2
            if merit > most:
                call, best, most = Call(bid, Why.BEST_CHANCE), chance, merit
    if board.rules.nil and is_considered(board, estimate, NIL):
        seen = outlook(bidder, view, NIL)
        estimate = with_nil_probability(estimate, _nil_chance(bidder, board, estimate, seen))
        chance = chance_of_winning(seen, estimate.nil_probability)
        # In Whiz and Suicide the only other bid may be a longer shot still.
        is_long_shot = estimate.nil_probability < 0.5 and board.rules.variant in (PARTNERS, SOLO)
        if chance > best and not is_long_shot:
            call, best = Call(NIL, Why.BEST_CHANCE_NIL), chance
        elif chance > best and _is_desperate(bidder, board, call.bid, best):
            call, best = Call(NIL, Why.NIL_FROM_BEHIND), chance
    return with_last_chance(board, estimate, call), estimate, best


@jitable
def _nil_chance(bidder: Bidder, board: Board, estimate: Estimate, seen: Outlook) -> float:
    """The forecast's chance of a nil, moved as far as the nightly job has moved the curves."""
    if board.rules.nil_pass:
        return estimate.nil_probability
    sequence, value = earlier_bids(board), estimate.nil_value
    live = nil_probability(bidder.curves, sequence, value, False)
    shipped = nil_probability(bidder.shipped_curves, sequence, value, False)
    made = seen.no_trick * live / shipped
    return made / (made + (1 - seen.no_trick) * (1 - live) / (1 - shipped))


@jitable
def _is_desperate(bidder: Bidder, board: Board, regular: Bid, chance: float) -> bool:
    behind = board.scores[best_opponent(board)] - board.scores[board.turn]
    is_poor = chance * board.rules.sides < 2 * _POOR_CHANCE
    return is_poor and (behind >= _FAR_BEHIND or they_win(bidder.tuning, board, regular))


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
            value = value_after_passing(tables_of(bidder), view.hand, passed)
            chance = nil_chance(bidder, view, value, passed, estimate.signalled)
            blind = prospect(bidder, view, BLIND_NIL, chance)
            gain += blind - best_bid(bidder, view, estimate)[2]
    return gain > 0

"""How well a hand explains what its seat has bid and played.

Nobody is assumed to be one of our bots: every legal move keeps some chance.
"""

from math import exp
from typing import Annotated

from bidding.bis.algorithm import estimate_hand
from bidding.bis.house_rules import lean
from bidding.decision import may_bid_nil
from bidding.packed import Bidder
from gameplay.bots.choice import chosen_card
from gameplay.bots.srp import srp
from gameplay.bots.weights import Weights
from spades.bids import JUST_NIL
from spades.bits import count, highest, lowest
from spades.board import (
    BLIND_NIL,
    BLIND_SIX,
    NIL,
    NO_BID,
    Board,
    View,
    bid_made,
    give_first_lead,
    legal_cards,
    open_round,
    place_bid,
    place_card,
    place_pass,
)
from spades.cards import HAND_SIZE, Card, Cards, beating, holds, suit_of, whole
from spades.compiled import Array, Record, jitable, on_stack, overwrite
from spades.phases import Phase

_NIL_SPREAD = 0.07
"""How much bidders differ in the nil probability at which they bid one."""
_WRONG_BY_A_SPADE = 1e-3
"""Scales a hand's fit for each spade by which it contradicts a bid that must count the spades.

Such a hand is impossible, but a fit of 0 would not lead the swaps towards a possible one.
"""
_ODD_NIL, _MISSED_NIL = 0.005, 0.05
_BID_SPREAD, _ODD_BID = 0.6, 0.06

# For each kind of player: the chance of playing SRP's card, and of playing any card of that suit
# that wins or loses as it does. The remaining chance is shared among all the legal cards.
_BY_THE_BOOK = 0.985, 0.01
_OWN_STYLE = 0.5, 0.25
_BY_THE_BOOK_PRIOR = 0.4


class Trail(Record):
    """One seat's moves, each with the board that it faced."""

    bid_at: Board
    bid: int
    played: int
    cards: Annotated[Array[int], HAND_SIZE]
    played_at: Annotated[Array[Board], HAND_SIZE]


class Evidence(Record):
    trails: Annotated[Array[Trail], 4]


_BOARD = Board.layout()


@jitable
def gather(evidence: Evidence, now: Board) -> None:
    board = on_stack(_BOARD)
    overwrite(board, now)
    open_round(board, now.dealer)
    for seat in range(4):
        evidence.trails[seat].bid = bid_made(now, seat)
    while board.phase == Phase.BIDDING:
        trail = evidence.trails[board.turn]
        overwrite(trail.bid_at, board)
        place_bid(board, trail.bid)
    while board.phase == Phase.PASSING:
        place_pass(board)
    give_first_lead(board, now.first_leader)
    for index in range(now.plays_made):
        trail = evidence.trails[board.turn]
        overwrite(trail.played_at[trail.played], board)
        trail.cards[trail.played] = now.plays[index]
        trail.played += 1
        place_card(board, now.plays[index])


@jitable
def chance_of_bid(bidder: Bidder, trail: Trail, dealt: Cards) -> float:
    if trail.bid in (NO_BID, BLIND_NIL, BLIND_SIX):
        return 1.0
    estimate = estimate_hand(bidder, View(dealt, trail.bid_at))
    if not holds(estimate.legal, trail.bid):
        return float(_WRONG_BY_A_SPADE ** abs(highest(estimate.legal) - trail.bid))
    if count(estimate.legal) == 1:
        return 1.0
    least = 0.5 + estimate.nil_threshold / (2 * trail.bid_at.rules.nil_points)
    wants_nil = 1 / (1 + exp((least - estimate.nil_probability) / _NIL_SPREAD))
    nil = (1 - _MISSED_NIL) * wants_nil * may_bid_nil(trail.bid_at, estimate)
    has_nil = trail.bid_at.rules.nil
    if trail.bid == NIL and has_nil:
        return nil + _ODD_NIL * (estimate.nil_probability + 0.01)
    regular = estimate.legal & ~(JUST_NIL * has_nil)
    takes = estimate.regular_takes + lean(bidder.tuning, trail.bid_at)
    error = abs(trail.bid - min(max(takes, lowest(regular)), highest(regular)))
    return (1 - nil) * (exp(-((error / _BID_SPREAD) ** 2) / 2) + _ODD_BID * exp(-error))


@jitable
def chance_of_cards(weights: Weights, trail: Trail, dealt: Cards) -> float:
    """The chance that a seat dealt this hand would have played the cards that it did.

    It is summed over two kinds of player, one who follows SRP and one with a style of their own. So
    less is inferred from the cards of a seat that has strayed from SRP.
    """
    by_the_book, own_style = _BY_THE_BOOK_PRIOR, 1 - _BY_THE_BOOK_PRIOR
    for trick in range(trail.played):
        board, card = trail.played_at[trick], trail.cards[trick]
        hand = dealt & ~board.played
        legal = legal_cards(board, hand)
        if count(legal) > 1:
            natural = chosen_card(srp(View(hand, board), weights))
            alike = legal & _cards_with_same_result(board, natural)
            fits = 1.0 * (card == natural), holds(alike, card) / count(alike), 1 / count(legal)
            by_the_book *= _chance_for_style(_BY_THE_BOOK, fits)
            own_style *= _chance_for_style(_OWN_STYLE, fits)
    return by_the_book + own_style


@jitable
def _cards_with_same_result(board: Board, card: Card) -> Cards:
    """The cards of this card's suit that would win the trick so far, or lose it, as it does."""
    winners = beating(board.winning_card) if board.led else 0
    return whole(suit_of(card)) & (winners if holds(winners, card) else ~winners)


@jitable
def _chance_for_style(style: tuple[float, float], fits: tuple[float, float, float]) -> float:
    return style[0] * fits[0] + style[1] * fits[1] + (1 - style[0] - style[1]) * fits[2]

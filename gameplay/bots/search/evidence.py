"""How well a hand explains what its seat has bid and played.

Nobody is assumed to be one of our bots: every legal move keeps some chance.
"""

from math import exp
from typing import Annotated

from bidding.bis.algorithm import estimate_hand
from bidding.bis.house_rules import lean
from bidding.bis.nil_chance import has_plain_nils
from bidding.decision import is_nil_open
from bidding.habits.bids import chance_of_persons_bid
from bidding.packed import Bidder
from gameplay.bots.habits.cards import chance_of_persons_card
from gameplay.bots.packed import CardPlayer
from gameplay.bots.search.styles import PRIORS, ByStyle, after_card
from spades.bids import JUST_NIL
from spades.bits import count, highest, lowest
from spades.board import BLIND_NIL, BLIND_SIX, NIL, NO_BID, Board, View, bid_made, legal_cards
from spades.cards import HAND_SIZE, Cards, holds
from spades.compiled import Array, Record, jitable, not_inlined, on_stack, overwrite
from spades.moves import give_first_lead, open_round, place_bid, place_card, place_pass
from spades.phases import Phase

_NIL_SPREAD = 0.07
"""How much bidders differ in the nil probability at which they bid one."""
_WRONG_BY_A_SPADE = 1e-3
"""Scales a hand's fit for each spade by which it contradicts a bid that must count the spades.

Such a hand is impossible, but a fit of 0 would not lead the swaps towards a possible one.
"""
_ODD_NIL, _MISSED_NIL = 0.005, 0.05
_BID_SPREAD, _ODD_BID = 0.6, 0.06


class Trail(Record):
    """One seat's moves, each with the board that it faced."""

    is_person: bool
    """Whether the seat is read by the habits of the site's people."""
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
    if trail.is_person and has_plain_nils(trail.bid_at.rules):
        return chance_of_persons_bid(bidder, View(dealt, trail.bid_at), estimate, trail.bid)
    least = 0.5 + estimate.nil_threshold / (2 * trail.bid_at.rules.nil_points)
    wants_nil = 1 / (1 + exp((least - estimate.nil_probability) / _NIL_SPREAD))
    nil = (1 - _MISSED_NIL) * wants_nil * is_nil_open(trail.bid_at, estimate)
    has_nil = trail.bid_at.rules.nil
    if trail.bid == NIL and has_nil:
        return nil + _ODD_NIL * (estimate.nil_probability + 0.01)
    regular = estimate.legal & ~(JUST_NIL * has_nil)
    takes = estimate.regular_takes + lean(bidder.tuning, trail.bid_at)
    error = abs(trail.bid - min(max(takes, lowest(regular)), highest(regular)))
    return (1 - nil) * (exp(-((error / _BID_SPREAD) ** 2) / 2) + _ODD_BID * exp(-error))


@not_inlined
def chance_of_cards(player: CardPlayer, trail: Trail, dealt: Cards, by_net: bool) -> ByStyle:
    """The chance that a seat dealt this hand has each style, and would have played as it did.

    Less is inferred from their sum if the seat strays. A person's style is their own.
    """
    if trail.is_person:
        return ByStyle(0.0, 0.0, 0.0, _chance_of_persons_cards(player, trail, dealt))
    fits = PRIORS
    for trick in range(trail.played):
        board = trail.played_at[trick]
        view = View(dealt & ~board.played, board)
        fits = after_card(fits, player, view, trail.cards[trick], by_net)
    return fits


@jitable
def _chance_of_persons_cards(player: CardPlayer, trail: Trail, dealt: Cards) -> float:
    chance = 1.0
    for trick in range(trail.played):
        board = trail.played_at[trick]
        view = View(dealt & ~board.played, board)
        if count(legal_cards(board, view.hand)) > 1:
            chance *= chance_of_persons_card(
                player.habits, player.weights, view, trail.cards[trick]
            )
    return chance

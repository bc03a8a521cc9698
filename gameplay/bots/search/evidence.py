"""How well a hand explains what its seat has bid and played.

Nobody is assumed to be one of our bots: every legal move keeps some chance.
"""

from math import exp
from typing import Annotated

from bidding.bis.algorithm import estimate_hand
from bidding.bis.house_rules import lean
from bidding.bis.nil_chance import has_plain_nils
from bidding.bis.regular_takes import TYPICAL_BID
from bidding.decision import Estimate, is_nil_open
from bidding.habits.bids import chance_of_persons_bid
from bidding.habits.packed import is_person
from bidding.packed import Bidder
from bidding.tendencies import BOLD_NILS, LEAN, SCATTER, SHY_NILS, STRETCH, Tendencies
from gameplay.bots.packed import CardPlayer
from gameplay.bots.search.styles import ByStyle, after_card, by_style
from spades.bids import JUST_NIL
from spades.bits import count, highest, lowest
from spades.board import BLIND_NIL, BLIND_SIX, NIL, NO_BID, Board, View, bid_made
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
_LEAST_BID_SPREAD, _SPREAD_A_SCATTER = 0.35, 1.25
"""The second is the ratio of a normal error's standard deviation to its mean size."""


class Trail(Record):
    """One seat's moves, each with the board that it faced."""

    place: int
    """How far clockwise the seat is from the bot, or 0 to read it as a stranger."""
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
    seat = bidder.seats.places[trail.place]
    chance = _chance_by_tendencies(bidder, seat, trail, estimate)
    if is_person(bidder.habits, 0, trail.place) and has_plain_nils(trail.bid_at.rules):
        by_habits = chance_of_persons_bid(bidder, View(dealt, trail.bid_at), estimate, trail.bid)
        return seat.sureness * chance + (1 - seat.sureness) * by_habits
    return chance


@jitable
def usual_nil_bid(board: Board, estimate: Estimate) -> tuple[float, float]:
    """The chance that a usual bidder bids nil with the hand, and what a bold one adds to it."""
    if not is_nil_open(board, estimate):
        return 0.0, 0.0
    least = 0.5 + estimate.nil_threshold / (2 * board.rules.nil_points)
    wants_nil = 1 / (1 + exp((least - estimate.nil_probability) / _NIL_SPREAD))
    return wants_nil, (1 - wants_nil) * estimate.nil_probability


@jitable
def usual_takes(bidder: Bidder, board: Board, estimate: Estimate) -> float:
    """The hand's count under the rules, as near as a regular bid may come to it."""
    return _within_bids(board, estimate, estimate.regular_takes + lean(bidder.tuning, board))


@jitable
def _within_bids(board: Board, estimate: Estimate, takes: float) -> float:
    regular = estimate.legal & ~(JUST_NIL * board.rules.nil)
    return min(max(takes, lowest(regular)), highest(regular))


@jitable
def _chance_by_tendencies(
    bidder: Bidder, seat: Tendencies, trail: Trail, estimate: Estimate
) -> float:
    board = trail.bid_at
    usual, bold = usual_nil_bid(board, estimate)
    nil = usual * (1 - seat.beyond[SHY_NILS]) + bold * seat.beyond[BOLD_NILS]
    nil = (1 - _MISSED_NIL) * min(max(nil, 0.0), 1.0)
    if trail.bid == NIL and board.rules.nil:
        return nil + _ODD_NIL * (estimate.nil_probability + 0.01)
    takes = usual_takes(bidder, board, estimate)
    takes += seat.beyond[LEAN] + seat.beyond[STRETCH] * (takes - TYPICAL_BID)
    error = abs(trail.bid - _within_bids(board, estimate, takes))
    spread = max(_BID_SPREAD + _SPREAD_A_SCATTER * seat.beyond[SCATTER], _LEAST_BID_SPREAD)
    return (1 - nil) * (exp(-((error / spread) ** 2) / 2) + _ODD_BID * exp(-error))


@not_inlined
def chance_of_cards(player: CardPlayer, trail: Trail, dealt: Cards, by_net: bool) -> ByStyle:
    """The chance that a seat dealt this hand has each style, and would have played as it did.

    Less is inferred from their sum if the seat strays.
    """
    seat = player.places[trail.place]
    fits = by_style(seat.styles)
    for trick in range(trail.played):
        board = trail.played_at[trick]
        view = View(dealt & ~board.played, board)
        fits = after_card(fits, player, seat, view, trail.cards[trick], by_net)
    return fits

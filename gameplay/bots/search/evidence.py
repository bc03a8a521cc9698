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
from gameplay.bots.choice import chosen_card
from gameplay.bots.counting import cards_with_same_result
from gameplay.bots.habits.cards import chance_of_persons_card
from gameplay.bots.net.player import OPINION, Opinion, form_opinion
from gameplay.bots.packed import CardPlayer
from gameplay.bots.srp import srp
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
from spades.cards import HAND_SIZE, Card, Cards, holds
from spades.compiled import Array, Record, jitable, not_inlined, on_stack, overwrite
from spades.phases import Phase

_NIL_SPREAD = 0.07
"""How much bidders differ in the nil probability at which they bid one."""
_WRONG_BY_A_SPADE = 1e-3
"""Scales a hand's fit for each spade by which it contradicts a bid that must count the spades.

Such a hand is impossible, but a fit of 0 would not lead the swaps towards a possible one.
"""
_ODD_NIL, _MISSED_NIL = 0.005, 0.05
_BID_SPREAD, _ODD_BID = 0.6, 0.06

# For each kind of player: the chance of playing the expected card, and of playing any card of that
# suit that wins or loses as it does. The remaining chance is shared among all the legal cards.
_BY_THE_BOOK = 0.985, 0.01
_LIKE_THE_NET, _OWN_STYLE = (0.97, 0.02), (0.55, 0.25)
_NET_AS_SRP_SEES_IT = 0.7, 0.15
_PRIORS = 0.25, 0.35, 0.4
_OWN_SPREAD = 0.25
"""A card that the network values this much less is e times less expected of the last kind.

For the kind that plays like the network, a quarter of this is enough.
"""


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
def chance_of_cards(player: CardPlayer, trail: Trail, dealt: Cards, by_net: bool) -> float:
    """The chance that a seat dealt this hand would have played the cards that it did.

    It is summed over three kinds of player: one who follows SRP, one who plays like the network,
    and one with a style of their own. So less is inferred from the cards of a seat that strays.
    Unless it is `by_net`, SRP's card is the one expected of all three.
    """
    if trail.is_person:
        return _chance_of_persons_cards(player, trail, dealt)
    (by_the_book, like_the_net, own_style), opinion = _PRIORS, on_stack(OPINION)
    nets_style = _LIKE_THE_NET if by_net else _NET_AS_SRP_SEES_IT
    for trick in range(trail.played):
        board, card = trail.played_at[trick], trail.cards[trick]
        view = View(dealt & ~board.played, board)
        legal = legal_cards(board, view.hand)
        if count(legal) == 1:
            continue
        if by_net:
            form_opinion(player, view, opinion)
            srps, expected = chosen_card(opinion.by_srp), opinion.cards[opinion.best]
            strict, loose = _chances_by_net(opinion, card)
        else:
            srps = expected = chosen_card(srp(view, player.weights))
            strict = loose = 1.0 * (card == srps)
        alike = legal & cards_with_same_result(board, expected)
        others = holds(alike, card) / count(alike), 1 / count(legal)
        by_the_book *= _chance_for_style(_BY_THE_BOOK, 1.0 * (card == srps), others)
        like_the_net *= _chance_for_style(nets_style, strict, others)
        own_style *= _chance_for_style(_OWN_STYLE, loose, others)
    return by_the_book + like_the_net + own_style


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


@jitable
def _chances_by_net(opinion: Opinion, card: Card) -> tuple[float, float]:
    """The card's chance from a player who keeps close to the network, and from a looser one."""
    strict = loose = all_strict = all_loose = 0.0
    for entry in range(opinion.count):
        behind = max(opinion.values[opinion.best] - opinion.values[entry], 0.0)
        weight = exp(-behind / _OWN_SPREAD)
        all_strict, all_loose = all_strict + weight**4, all_loose + weight
        if opinion.cards[entry] == card:
            strict, loose = weight**4, weight
    return strict / all_strict, loose / all_loose


@jitable
def _chance_for_style(
    style: tuple[float, float], expected: float, others: tuple[float, float]
) -> float:
    return style[0] * expected + style[1] * others[0] + (1 - style[0] - style[1]) * others[1]

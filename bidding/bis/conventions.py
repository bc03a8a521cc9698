"""Big 5 and Big 6: a bid reserved to tell a BIS partner "I can cover your nil"."""

from bidding.bis.nil_chance import has_plain_nils
from bidding.decision import Call, Why
from bidding.packed import Bidder
from spades.board import NIL, Bid, Board, View, deficit
from spades.cards import (
    JACK,
    SIDE_SUITS,
    SPADES,
    TEN,
    Cards,
    below,
    card_of,
    holds,
    whole,
)
from spades.compiled import jitable
from spades.decks import honour
from spades.rules import BLIND_NIL_DEFICIT, PARTNERS
from spades.seats import partner_of

BIG_5, BIG_6 = 5, 6
FEWEST_TAKES, MOST_BIG_5_TAKES = 4, 6


@jitable
def uses_conventions(bidder: Bidder, board: Board) -> bool:
    """Whether Big 5 and Big 6 are in use. They need a partner, a free choice and a plain nil."""
    rules = board.rules
    is_free = rules.variant == PARTNERS and not rules.minimum_bid
    return bidder.conventions and is_free and has_plain_nils(rules)


@jitable
def reserved_bid(board: Board) -> Bid:
    far_behind = deficit(board, board.turn) > BLIND_NIL_DEFICIT
    return BIG_6 if far_behind and board.rules.blind_nil else BIG_5


@jitable
def partner_bid_big_5(board: Board) -> bool:
    return board.bids[partner_of(board.turn)] == BIG_5 == reserved_bid(board)


@jitable
def partner_bid_big_6(board: Board) -> bool:
    return board.bids[partner_of(board.turn)] == BIG_6 == reserved_bid(board)


@jitable
def with_conventions(view: View, call: Call) -> Call:
    """Return the call, changed if need be so that it gives partner the right signal.

    The first of a pair to bid makes the reserved bid with a hand that can cover a nil, and only
    then.
    """
    if view.board.bids_made >= 2 or call.bid == NIL:
        return call
    reserved = reserved_bid(view.board)
    if reserved == BIG_5 and _is_big_5(view, call.bid):
        return Call(BIG_5, Why.BIG_5)
    if reserved == BIG_6 and _is_big_6(view, call.bid):
        return Call(BIG_6, Why.BIG_6)
    return Call(reserved - 1, Why.NOT_A_SIGNAL) if call.bid == reserved else call


@jitable
def _is_big_5(view: View, takes: int) -> bool:
    top_spade = _holds_spade(view, 0) or _holds_spade(view, 1)
    return top_spade and FEWEST_TAKES <= takes <= MOST_BIG_5_TAKES and _covers(view.hand, JACK)


@jitable
def _is_big_6(view: View, takes: int) -> bool:
    return _holds_spade(view, 0) and takes >= FEWEST_TAKES and _covers(view.hand, TEN)


@jitable
def _holds_spade(view: View, higher: int) -> bool:
    return holds(view.hand, honour(view.board.rules.deck, SPADES, higher))


@jitable
def _covers(hand: Cards, rank: int) -> bool:
    """Whether each side suit is void or has a card of at least this rank."""
    covered = True
    for suit in SIDE_SUITS:
        held = hand & whole(suit)
        covered &= held == 0 or held & ~below(card_of(suit, rank)) != 0
    return covered

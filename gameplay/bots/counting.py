"""Counting cards and voids: what a seat can work out from its view."""

from typing import NamedTuple

from spades.bits import count, highest, lowest
from spades.board import Board, View, bid_nil, cards_in_trick, is_solo, legal_cards, unseen
from spades.cards import (
    TRUMPS,
    Card,
    Cards,
    above,
    beating,
    below,
    holds,
    only,
    suit_of,
    whole,
)
from spades.compiled import inlined, jitable
from spades.scoring import counts_for_contract
from spades.seats import Seat, left_of, partner_of, right_of, steps


class Turn(NamedTuple):
    """The view of the seat in turn, with the facts that every tactic needs worked out once."""

    board: Board
    hand: Cards
    legal: Cards
    unseen: Cards
    seat: Seat
    left: Seat
    across: Seat
    """The seat opposite: partner, except in Solo."""
    right: Seat


@inlined
def turn_of(view: View) -> Turn:
    board, seat = view.board, view.board.turn
    legal = legal_cards(board, view.hand)
    return Turn(
        board, view.hand, legal, unseen(view), seat, left_of(seat), partner_of(seat), right_of(seat)
    )


@jitable
def may_hold(turn: Turn, seat: Seat) -> Cards:
    return turn.unseen & ~turn.board.voids[seat]


@jitable
def is_void(turn: Turn, seat: Seat, suit: Cards) -> bool:
    return may_hold(turn, seat) & suit == 0


@jitable
def can_cut(turn: Turn, seat: Seat, suit: Cards) -> bool:
    """Whether the seat is known to be void in this side suit, and may still hold a spade."""
    return suit != TRUMPS and is_void(turn, seat, suit) and not is_void(turn, seat, TRUMPS)


@jitable
def bosses(cards: Cards, against: Cards) -> Cards:
    """Those of `cards` that outrank all of `against`. Both are within one suit."""
    return cards & above(highest(against)) if against else cards


@jitable
def equals_of_top(turn: Turn, cards: Cards) -> Cards:
    """The highest of `cards`, and those below it with no unseen card between."""
    if not cards:
        return 0
    top = highest(cards)
    return bosses(cards & whole(suit_of(top)), turn.unseen & below(top))


@jitable
def equals(turn: Turn, card: Card) -> Cards:
    """The card and the legal ones in sequence with it, which are all equally good to play."""
    between = turn.unseen | (only(turn.board.winning_card) if turn.board.led else 0)
    higher, lower = between & above(card), between & below(card)
    run = turn.legal & whole(suit_of(card))
    run &= below(lowest(higher)) if higher else run
    return run & above(highest(lower)) if lower else run


@jitable
def winners(turn: Turn) -> Cards:
    """The legal cards that beat the trick so far."""
    return turn.legal & beating(turn.board.winning_card)


@jitable
def losers(turn: Turn) -> Cards:
    return turn.legal & ~beating(turn.board.winning_card)


@jitable
def cards_with_same_result(board: Board, card: Card) -> Cards:
    """The cards of this card's suit that would win the trick so far, or lose it, as it does."""
    winning = beating(board.winning_card) if board.led else 0
    return whole(suit_of(card)) & (winning if holds(winning, card) else ~winning)


@jitable
def is_last(turn: Turn) -> bool:
    return cards_in_trick(turn.board) == 3


@jitable
def has_played(turn: Turn, seat: Seat) -> bool:
    """Whether the seat has already played to the trick on the table."""
    return steps(turn.seat, seat) + cards_in_trick(turn.board) >= 4


@jitable
def can_follow(turn: Turn) -> bool:
    return turn.hand & turn.board.led != 0


@jitable
def partner_is_winning(turn: Turn) -> bool:
    return turn.board.winning_seat == turn.across and not is_solo(turn.board)


@jitable
def on_live_nil(board: Board, seat: Seat) -> bool:
    return bid_nil(board, seat) & (board.tricks[seat] == 0)


@jitable
def partner_on_live_nil(turn: Turn) -> bool:
    return not is_solo(turn.board) and on_live_nil(turn.board, turn.across)


@jitable
def partner_has_it(turn: Turn) -> bool:
    """Whether partner is winning the trick, and it would count towards our contract.

    Under some rules the tricks of a failed nil do not.
    """
    return partner_is_winning(turn) and counts_for_contract(turn.board, turn.across)


@jitable
def higher_out(turn: Turn, card: Card) -> int:
    return count(turn.unseen & above(card))


@jitable
def niler_may_hold(turn: Turn, niler: Seat, suit: Cards) -> Cards:
    """The cards of the suit that the niler is likely to hold, if it holds any.

    A good niler plays its highest card that ducks, so those that it passed over are left out. That
    is a guess, and a cover must not rest on it.
    """
    return may_hold(turn, niler) & suit & ~turn.board.passed_over[niler]


@jitable
def share(some: Cards, cards: Cards) -> float:
    return count(some) / count(cards) if cards else 0.0

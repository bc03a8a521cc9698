"""Rebuilding a board from its moves, checking each and saying why a bad one is refused."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spades.bits import lowest
from spades.board import (
    BLIND_NIL,
    NIL,
    PLAYS,
    Bid,
    Board,
    highest_bid,
    legal_cards,
    open_round,
    place_bid,
    place_card,
)
from spades.cards import Card, Cards, holds, suit_of
from spades.compiled import brief, jitable
from spades.errors import IllegalMoveError
from spades.notation import SEAT_NAMES, SUIT_NAMES, write_card
from spades.rules import Rules, pack_rules
from spades.seats import Seat
from spades.standing import Standing

HIDDEN: Cards = 0
"""Stands for a hand that the one who replays cannot see."""

Integers = NDArray[np.int64]


def replay(
    rules: Rules,
    standing: Standing,
    dealer: Seat,
    hands: Sequence[Cards],
    moves: Sequence[Bid | Card],
) -> Board:
    """The board after `moves`: four bids, then cards. Raises at the first illegal one."""
    boards, before = (
        np.frombuffer(bytearray(_blank_board(rules)), Board.dtype),
        standing.scores + standing.bags,
    )
    made = _replay(boards, before, dealer, tuple(hands), np.array(moves, np.int64))
    board: Board = boards[0]
    if made < len(moves):
        raise IllegalMoveError(_objection(board, hands[board.turn], moves[made]))
    return board


@lru_cache(maxsize=256)
def _blank_board(rules: Rules) -> bytes:
    """Every move at a table replays its round, and NumPy is slow to fill in a record."""
    return np.array(Board.new(rules=pack_rules(rules))).tobytes()


@brief
def _replay(
    boards: Any, before: tuple[int, ...], dealer: Seat, dealt: tuple[Cards, ...], moves: Integers
) -> int:
    """Make the moves as far as they are legal, and count them."""
    board = boards[0]
    board.scores[0], board.scores[1], board.bags[0], board.bags[1] = before
    open_round(board, dealer)
    hidden = board.rules.deck & ~(dealt[0] | dealt[1] | dealt[2] | dealt[3])
    for made in range(len(moves)):
        move = moves[made]
        if made < 4 and _may_bid(board, move):
            place_bid(board, move)
        elif made >= 4 and holds(_may_play(board, dealt[board.turn], hidden), move):
            place_card(board, move)
        else:
            return made
    return len(moves)


@jitable
def _may_bid(board: Board, bid: Bid) -> bool:
    return board.rules.blind_nil if bid == BLIND_NIL else NIL <= bid <= highest_bid(board)


@jitable
def _may_play(board: Board, dealt: Cards, hidden: Cards) -> Cards:
    if dealt == HIDDEN:
        return hidden & ~board.played & ~board.voids[board.turn]
    return legal_cards(board, dealt & ~board.played)


def _objection(board: Board, dealt: Cards, move: Bid | Card) -> str:
    seat = SEAT_NAMES[board.turn]
    if board.bids_made < 4:
        if move == BLIND_NIL:
            return f"{seat} cannot bid blind nil: these rules have none"
        return (
            f"{seat} cannot bid {move}: partners' bids total at most 13,"
            f" which leaves {highest_bid(board)}"
        )
    if board.plays_made == PLAYS:
        return f"a round has only {PLAYS} cards"
    trick = board.plays_made // 4 + 1
    return f"{seat} cannot play {write_card(move)} to trick {trick}: {_why_not(board, dealt, move)}"


def _why_not(board: Board, dealt: Cards, card: Card) -> str:
    if holds(board.played, card):
        return "it was already played"
    if dealt == HIDDEN and holds(board.voids[board.turn], card):
        return f"that seat has shown it has no {SUIT_NAMES[suit_of(card)]}"
    if not holds(dealt, card):
        return "it is not in that hand"
    if board.led:
        return f"{SUIT_NAMES[suit_of(lowest(board.led))]} were led and must be followed"
    return "spades are not broken yet"

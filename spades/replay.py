"""Rebuilding a board from its moves, checking each."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spades.bids import bids_with_any_hand, legal_bids, may_bid_blind
from spades.board import (
    BLIND_NIL,
    Bid,
    Board,
    legal_cards,
    open_round,
    place_bid,
    place_card,
)
from spades.cards import HIDDEN, Card, Cards, holds
from spades.compiled import brief, jitable
from spades.errors import IllegalMoveError, MalformedError
from spades.objections import objection
from spades.phases import Phase
from spades.rules import Rules, pack_rules
from spades.seats import Seat
from spades.standing import Standing

Integers = NDArray[np.int64]


def replay(
    rules: Rules,
    standing: Standing,
    dealer: Seat,
    hands: Sequence[Cards],
    moves: Sequence[Bid | Card],
) -> Board:
    """The board after `moves`: four bids, then cards. Raises at the first illegal one.

    The values must have been through `spades.checks`, as those of a `Round` or `Position` have.
    """
    if not len(standing.scores) == len(standing.bags) == rules.sides:
        raise MalformedError(
            f"these rules need a score and bags for each of {rules.sides} sides;"
            " a game starts from Standing.opening(rules)"
        )
    boards = np.frombuffer(bytearray(_blank_board(rules)), Board.dtype)
    seats = 4 // rules.sides
    before = (*standing.scores * seats, *standing.bags * seats, standing.rounds_played)
    made = _replay(boards, before, dealer, tuple(hands), np.array(moves, np.int64))
    board: Board = boards[0]
    if made < len(moves):
        raise IllegalMoveError(objection(rules, board, hands[board.turn], moves[made]))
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
    for seat in range(4):
        board.scores[seat], board.bags[seat] = before[seat], before[4 + seat]
    board.rounds_played = before[8]
    open_round(board, dealer)
    hidden = board.rules.deck & ~(dealt[0] | dealt[1] | dealt[2] | dealt[3])
    for made in range(len(moves)):
        move = moves[made]
        hand = dealt[board.turn]
        if board.phase == Phase.BIDDING and _may_bid(board, hand, move):
            place_bid(board, move)
        elif board.phase == Phase.PLAYING and holds(_may_play(board, hand, hidden), move):
            place_card(board, move)
        else:
            return made
    return len(moves)


@jitable
def _may_bid(board: Board, dealt: Cards, bid: Bid) -> bool:
    if bid == BLIND_NIL:
        return may_bid_blind(board, board.turn)
    legal = bids_with_any_hand(board, board.turn) if dealt == HIDDEN else legal_bids(board, dealt)
    return 0 <= bid < BLIND_NIL and holds(legal, bid)


@jitable
def _may_play(board: Board, dealt: Cards, hidden: Cards) -> Cards:
    if dealt == HIDDEN:
        return hidden & ~board.played & ~board.voids[board.turn]
    return legal_cards(board, dealt & ~board.played)

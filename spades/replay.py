"""Rebuilding a board from its moves, checking each."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spades.bids import bids_with_any_hand, legal_bids, may_bid_blind, may_bid_blind_six
from spades.board import (
    BLIND_NIL,
    BLIND_SIX,
    Bid,
    Board,
    is_trick_of_clubs,
    legal_cards,
    opening_club,
)
from spades.cards import HIDDEN, Card, Cards, holds, only
from spades.compiled import brief, jitable, overwrite
from spades.errors import IllegalMoveError, MalformedError
from spades.moves import give_first_lead, open_round, place_bid, place_card, remember_pass
from spades.objections import objection
from spades.passing import Pass, exchange, left_with_partner
from spades.phases import Phase
from spades.rules import Rules, pack_rules
from spades.seats import SEATS, Seat
from spades.standing import Standing

Integers = NDArray[np.int64]


def replay(
    rules: Rules,
    standing: Standing,
    dealer: Seat,
    hands: Sequence[Cards],
    moves: Sequence[Bid | Card],
    passes: Sequence[Pass] = (),
) -> Board:
    """The board after `moves`: the bids, then cards. Raises at the first illegal one.

    The values must have been through `spades.checks`, as those of a `Round` or `Position` have. If
    only one hand is given, the board also shows what that seat knows of its passed cards.
    """
    if not len(standing.scores) == len(standing.bags) == rules.sides:
        raise MalformedError(
            f"these rules need a score and bags for each of {rules.sides} sides;"
            " a game starts from Standing.opening(rules)"
        )
    boards = np.frombuffer(bytearray(_blank_board(rules)), Board.dtype)
    seats = 4 // rules.sides
    before = (*standing.scores * seats, *standing.bags * seats, *standing.sets * seats)
    _open(boards, before, standing.rounds_played, dealer)
    board: Board = boards[0]
    if passes or rules.has_passing or rules.first_trick_clubs:
        bids = len(SEATS) if rules.has_bidding(standing.rounds_played) else 0
        _make_moves(rules, board, boards, hands, moves[:bids])
        hands, moves = exchange(rules, board, hands, passes), moves[bids:]
        if board.phase == Phase.PLAYING:
            _begin_play(board, hands, passes, moves)
    _make_moves(rules, board, boards, hands, moves)
    return board


def played_on(
    rules: Rules, board: Board, hands: Sequence[Cards], moves: Sequence[Bid | Card]
) -> Board:
    """A new board, after these further moves. `hands` are as they stand after any passing."""
    boards = np.frombuffer(bytearray(Board.dtype.itemsize), Board.dtype)
    _make_moves(rules, board, boards, hands, moves)
    after: Board = boards[0]
    return after


def _begin_play(
    board: Board, hands: Sequence[Cards], passes: Sequence[Pass], plays: Sequence[Card]
) -> None:
    known = [seat for seat in SEATS if hands[seat] != HIDDEN]
    if len(known) == 1:
        remember_pass(board, known[0], left_with_partner(known[0], passes))
    if board.rules.first_trick_clubs and known:
        holders = (seat for seat in known if holds(hands[seat], opening_club(board)))
        give_first_lead(board, next(holders, _leader_seen_by(known[0], hands[known[0]], plays)))


def _leader_seen_by(seat: Seat, hand: Cards, plays: Sequence[Card]) -> Seat:
    """Who led to the first trick, by the place in it of the seat's own card or turn."""
    first_trick = plays[: len(SEATS)]
    own = (place for place, card in enumerate(first_trick) if holds(hand, card))
    return (seat - next(own, len(first_trick))) % len(SEATS)


def _make_moves(
    rules: Rules, start: Board, boards: Any, hands: Sequence[Cards], moves: Sequence[Bid | Card]
) -> None:
    made = _make_legal_moves(start, boards, tuple(hands), np.array(moves, np.int64))
    if made < len(moves):
        board = boards[0]
        raise IllegalMoveError(objection(rules, board, hands[board.turn], moves[made]))


@lru_cache(maxsize=256)
def _blank_board(rules: Rules) -> bytes:
    """It is kept, since NumPy is slow to fill in a record."""
    return np.array(Board.new(rules=pack_rules(rules))).tobytes()


@brief
def _open(boards: Any, before: tuple[int, ...], rounds_played: int, dealer: Seat) -> None:
    board = boards[0]
    for seat in range(4):
        board.scores[seat], board.bags[seat] = before[seat], before[4 + seat]
        board.sets[seat] = before[8 + seat]
    board.rounds_played = rounds_played
    open_round(board, dealer)


@brief
def _make_legal_moves(start: Board, boards: Any, dealt: tuple[Cards, ...], moves: Integers) -> int:
    """Make the moves from `start` on the first of `boards` while they are legal, and count them."""
    board = boards[0]
    overwrite(board, start)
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
    if bid == BLIND_SIX and may_bid_blind_six(board, board.turn):
        return True
    legal = bids_with_any_hand(board, board.turn) if dealt == HIDDEN else legal_bids(board, dealt)
    return 0 <= bid <= BLIND_SIX and holds(legal, bid)


@jitable
def _may_play(board: Board, dealt: Cards, hidden: Cards) -> Cards:
    if dealt == HIDDEN:
        if is_trick_of_clubs(board) and not board.led:
            hidden &= only(opening_club(board))
        return hidden & ~board.played & ~board.voids[board.turn]
    return legal_cards(board, dealt & ~board.played)

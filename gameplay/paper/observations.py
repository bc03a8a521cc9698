"""What the paper's figures show, counted in a log of self-play."""

import numpy as np
from numpy.typing import NDArray

from gameplay.arena.games import Log
from spades.bits import count
from spades.board import NIL, PLAYS, Board, legal_cards
from spades.cards import ACE, HAND_SIZE, SPADES, card_of
from spades.compiled import compiled
from spades.moves import open_round, place_card

Integers = NDArray[np.int64]


def points_by_nil(log: Log) -> tuple[Integers, Integers]:
    """The side's points, for each seat that bid nil and for each that did not."""
    points = log["points"]
    bid_nil = log["board"]["bids"] == NIL
    return points[bid_nil], points[~bid_nil]


def sums_of_bids(log: Log) -> Integers:
    return np.asarray(log["board"]["bids"].sum(axis=1))


def fourth_seat(log: Log) -> tuple[Integers, Integers]:
    """The sum of the first three bids, and whether the last bidder held the spade ace."""
    last = np.arange(len(log)), log["board"]["dealer"]
    has_ace = log["hands"][last] >> card_of(SPADES, ACE) & 1
    return sums_of_bids(log) - log["board"]["bids"][last], has_ace


def legal_card_counts(log: Log) -> Integers:
    """Count the moves, with a row for each trick and a column for each number of legal cards."""
    counts = np.zeros((HAND_SIZE, HAND_SIZE + 1), np.int64)
    _count_legal_cards(log, Board.new(), counts)
    return counts


@compiled
def _count_legal_cards(log: Log, board: Board, counts: Integers) -> None:
    for index in range(len(log)):
        logged = log[index]
        open_round(board, logged.board.dealer)
        for play in range(PLAYS):
            hand = logged.hands[board.turn] & ~board.played
            counts[play >> 2, count(legal_cards(board, hand))] += 1
            place_card(board, logged.board.plays[play])

"""Standings from games under many rules, and who went on to win."""

from typing import Any

import numpy as np

from bidding.expert.network import Signal, put
from bidding.expert.win_chance import describe_standing
from bidding.tendencies import EDGES, edges_between
from gameplay.training.networks import Examples
from gameplay.training.rule_books import LONGEST_GAME
from gameplay.training.trial_bids import Trials, as_tables
from spades.board import is_solo
from spades.compiled import compiled
from spades.seats import left_of


def standings_in(games: Trials) -> Examples:
    """The standing before each round, with whether the first of two sides won.

    The first is the dealer's. In Solo the two are the winner and one other seat, in either order.
    Games with a limit on sets or rounds are left out, since the model allows for those by formula.
    """
    tables = [
        table
        for table in as_tables(games)
        if table.rules.round_limit == LONGEST_GAME
        and not (table.rules.sets_to_lose or table.has_freaks)
    ]
    inputs, made = Signal.many(sum(len(table.log) for table in tables)), 0
    won = np.zeros(len(inputs), np.int64)
    for rules, log, _, told, _ in tables:
        winners = log["winner"][log["winner"] >= 0][log["game"]]
        edges = edges_between(told["beyond"], is_solo=rules.variant == "solo")
        _describe(log, winners, edges, inputs[made:], won[made:])
        made += len(log)
    return inputs["values"][:, : inputs["width"][0]].copy(), won


@compiled
def _describe(log: Any, winners: Any, edges: Any, inputs: Any, won: Any) -> None:
    for row in range(len(log)):
        board, winner = log[row].board, winners[row]
        us, them = board.dealer & 1, left_of(board.dealer) & 1
        if is_solo(board):
            other = (winner + 1 + row // 2 % 3) & 3
            us, them = (winner, other) if row & 1 else (other, winner)
        scores, bags = (board.scores[us], board.scores[them]), (board.bags[us], board.bags[them])
        describe_standing(board.rules, board.rules.goal, scores, bags, inputs[row])
        for edge in range(EDGES):
            put(inputs[row], edges[us, them, edge])
        won[row] = winner == us

"""RB's card values, by least squares on the tricks that hands take in self-play."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from sklearn.linear_model import Ridge

from gameplay.arena.games import Log
from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from spades.board import NIL
from spades.cards import HAND_SIZE, LANE, SPADES, SUITS
from spades.rules import Rules

_RANKS = 13
_SHAPE = (2, HAND_SIZE + 1, _RANKS)
_EVERY_TRICK_WANTED = Rules(goal=200, floor=-100, bag_penalty=0)
"""With no bag penalty nobody ducks, so the tricks taken show what a hand is worth."""


def fit_card_values(games: int, seed: int, jobs: int | None = None) -> NDArray[np.float64]:
    bot = Bot("bis-no-endgame+srp")
    match = Match(bot, bot, games, seed, _EVERY_TRICK_WANTED, duplicate=False)
    hands, tricks = np.concatenate(list(match.digests(_hands_and_tricks, jobs)), axis=1)
    regression = Ridge(alpha=10.0, solver="sparse_cg", tol=1e-7).fit(_cards_held(hands), tricks)
    return np.asarray(regression.coef_ + regression.intercept_ / HAND_SIZE).reshape(_SHAPE)


def _hands_and_tricks(log: Log) -> NDArray[np.int64]:
    without_nils = log[(log["board"]["bids"] != NIL).all(axis=1)]
    return np.stack([without_nils["hands"].ravel(), without_nils["board"]["tricks"].ravel()])


def _cards_held(hands: NDArray[np.int64]) -> sparse.csr_array:
    """A row for each hand, and a column for each cell of the table of values."""
    rows, columns = [], []
    for suit in SUITS:
        held = np.stack([(hands >> (suit * LANE + rank) & 1) == 1 for rank in range(_RANKS)], 1)
        hand, rank = held.nonzero()
        rows.append(hand)
        columns.append(np.ravel_multi_index((suit == SPADES, held.sum(1)[hand], rank), _SHAPE))
    cells = np.concatenate(rows).astype(np.int32), np.concatenate(columns).astype(np.int32)
    return sparse.csr_array((np.ones(len(cells[0])), cells), shape=(len(hands), np.prod(_SHAPE)))

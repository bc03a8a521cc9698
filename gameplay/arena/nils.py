"""The nil bids in a log of self-play."""

from collections.abc import Collection

import numpy as np

from bidding.curves.nils import NIL_BID, Nils
from bidding.decision import Why
from gameplay.arena.games import Log, nil_bids
from spades.seats import SEATS, Seat


def nils_in(log: Log, seats: Collection[Seat] = SEATS) -> Nils:
    """The seats' nils, unless blind, chosen with long spades, or bid where another seat explored.

    An explored nil comes from a stronger hand than a real one, so it would teach the
    other seats the wrong meaning of an earlier nil. A nil value of 0 says nothing of which
    long spades are low enough.
    """
    board, bids = log["board"], log["bids"]
    explored = bids["why"] == Why.EXPLORED
    others_explored = explored.sum(axis=1, keepdims=True) > explored
    counted = nil_bids(log) & (board["blind"] == 0) & ~others_explored & np.isin(SEATS, list(seats))
    counted &= explored | (bids["nil_value"] > 0) | (bids["why"] == Why.FORCED_NIL)

    nils = np.ones(counted.sum(), NIL_BID)
    for field in ("sequence", "nil_value", "signalled"):
        nils[field] = bids[field][counted]
    nils["made"] = board["tricks"][counted] == 0
    return nils

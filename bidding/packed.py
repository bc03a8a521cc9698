"""A bidder as compiled code takes it. `bidders.pack_bidder` makes one from a name."""

from enum import IntEnum
from typing import Annotated

from bidding.bis.probability_tables import ProbabilityTables
from bidding.bis.success_curves import SuccessCurves
from bidding.expert.network import Network
from bidding.habits.packed import BiddingHabits
from bidding.tuning import Tuning
from spades.cards import HAND_SIZE
from spades.compiled import Array, Record
from spades.rules import MOST_CARDS_PASSED


class Method(IntEnum):
    BIS = 0
    RB = 1
    MS = 2
    IO = 3
    LEARNED = 4
    RB_TUNED = 5


class Bidder(Record):
    method: Method
    endgame: bool
    conventions: bool
    bid_sensitive: bool
    noise: float
    explores_the_absurd: bool
    slips: float
    plays_weakly: bool
    """Whether WRP plays its cards."""

    tuning: Tuning
    tables: ProbabilityTables
    curves: SuccessCurves
    shipped_curves: SuccessCurves
    """The curves that `passed_nils` was fitted to. The nightly job does not change them."""
    passed_nils: Annotated[Array[float], MOST_CARDS_PASSED, 3]
    """For 1, 2 and 3 cards passed, the log-odds of a nil as a sum of three terms.

    The terms are a constant, a multiple of `shipped_curves`' log-odds, and one of the nil value's
    root.
    """
    card_values: Annotated[Array[float], 2, HAND_SIZE + 1, 13]
    """RB's value for a card, indexed by whether it is a spade, its suit's length, and its rank."""
    win_chance: Network
    """This and the next two are Expert's, and empty in other bots."""
    next_bid: Network
    tricks: Network
    habits: BiddingHabits

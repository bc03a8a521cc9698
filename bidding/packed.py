"""A bidder as compiled code takes it. `bidders.pack_bidder` makes one from a name."""

from enum import IntEnum
from typing import Annotated

from bidding.bis.probability_tables import ProbabilityTables
from bidding.bis.success_curves import SuccessCurves
from bidding.habits.packed import BiddingHabits
from bidding.tendencies import Seats
from bidding.tuning import Tuning
from spades.cards import HAND_SIZE
from spades.compiled import Array, Record, inlined
from spades.compiler.addresses import record_at
from spades.rules import MOST_CARDS_PASSED


class Method(IntEnum):
    BIS = 0
    RB = 1
    MS = 2
    IO = 3
    LEARNED = 4
    RB_TUNED = 5
    QUIRKY = 6


class BiddingQuirks(Record):
    """With none, the quirky bidder bids much as BIS does."""

    like_rb: float
    """How far it counts a hand as RB does, from 0 to 1. The next two are alike."""
    like_ms: float
    like_io: float
    lean: float
    """The tricks that it adds to its count."""
    stretch: float
    """The tricks that it adds for each by which its count exceeds a typical one."""
    noise: float
    """The usual error of its count."""
    fills_in: float
    """How far it moves, as the last bidder, towards bringing the bids to eleven."""
    boldness: float
    """What it adds to the chance of a nil."""
    nil_noise: float
    has_naive_nil: bool
    """Whether it bids nil by RB's rule."""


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
    tables: int
    """The address of its `ProbabilityTables`."""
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
    win_chance: int
    """This and the next two are the addresses of Expert's networks."""
    next_bid: int
    tricks: int
    habits: BiddingHabits
    seats: Seats
    quirks: BiddingQuirks


_TABLES = ProbabilityTables.layout()


@inlined
def tables_of(bidder: Bidder) -> ProbabilityTables:
    return record_at(_TABLES, bidder.tables)

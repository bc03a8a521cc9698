"""People's habits in the bidding, as compiled code takes them.

Stored habits are lists in this order, so a change to the facts or traits needs a migration.
"""

from typing import Annotated

from bidding.bis.success_curves import BIDS
from spades.compiled import Array, Record, jitable
from spades.seats import Seat, steps

HAND_FACTS = 18
NEXT_BID_TRAITS, ENDING_TRAITS = 2, 6
SLIP = 0.02
"""The share of a person's moves that is taken to be random, so that no inference is certain."""


class BiddingHabits(Record):
    people: int
    """Which seats people hold: a bit for each, by its number of places clockwise from the bot."""
    nil: Annotated[Array[float], HAND_FACTS]
    """What each fact about the hand adds to the log-odds of bidding nil."""
    tricks: Annotated[Array[float], HAND_FACTS]
    """What each adds to those of a regular bid, for each trick of the bid."""
    by_bid: Annotated[Array[float], BIDS + 1]
    """What is added for each regular bid itself, and last for the square of its size."""
    next_bid: Annotated[Array[float], NEXT_BID_TRAITS]
    endings: Annotated[Array[float], ENDING_TRAITS]


@jitable
def is_person(habits: BiddingHabits, bot: Seat, seat: Seat) -> bool:
    return habits.people >> steps(bot, seat) & 1 == 1

"""The habits of a site's people, as they are stored and given to a bot."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bidding.habits.packed import BiddingHabits
from spades.errors import MalformedError
from spades.seats import Seat

PLACES = ("left", "partner", "right")
"""The other seats, clockwise from a bot. In Solo, "partner" is the seat opposite."""


def places_of(people: Collection[Seat], bot: Seat) -> tuple[str, ...]:
    return tuple(place for away, place in enumerate(PLACES, 1) if (bot + away) % 4 in people)


@dataclass(frozen=True, eq=False)
class Habits:
    weights: Mapping[str, Any]
    """Lists of numbers: one for each array of `BiddingHabits`, and "cards"."""
    version: int = 0
    """The id of its `HabitVersion`, if it has one."""

    @cached_property
    def cards(self) -> NDArray[np.float32]:
        return np.array(self.weights["cards"], np.float32)

    def for_bidding(self, people: Collection[str]) -> BiddingHabits:
        """The record for a bot that has people in these of `PLACES`."""
        if unknown := set(people) - set(PLACES):
            raise MalformedError(f"people has {min(unknown)!r}; use {', '.join(PLACES)}")
        arrays = {name: weights for name, weights in self.weights.items() if name != "cards"}
        places = sum(2 << PLACES.index(place) for place in set(people))
        return BiddingHabits.new(people=places, **arrays)

"""Seats run clockwise from North. Partners sit opposite and form a side; in Solo, each seat is one.

A side has the number of its first seat, so a function of a seat's side takes a side as well.
"""

from typing import Protocol, TypeAlias

from spades.compiled import jitable

Seat: TypeAlias = int
Side: TypeAlias = int

NORTH, EAST, SOUTH, WEST = SEATS = (0, 1, 2, 3)
NORTH_SOUTH, EAST_WEST = NORTH, EAST
NOBODY = -1

BySeat = tuple[int, int, int, int]


class HasSides(Protocol):
    """`Rules`, or their record in compiled code."""

    @property
    def sides(self) -> int: ...


@jitable
def left_of(seat: Seat) -> Seat:
    return (seat + 1) & 3


@jitable
def partner_of(seat: Seat) -> Seat:
    return seat ^ 2


@jitable
def right_of(seat: Seat) -> Seat:
    return (seat + 3) & 3


@jitable
def side_of(rules: HasSides, seat: Seat) -> Side:
    return seat & (rules.sides - 1)


def seats_of(rules: HasSides, side: Side) -> tuple[Seat, ...]:
    return SEATS[side :: rules.sides]


@jitable
def steps(start: Seat, seat: Seat) -> int:
    """How many places clockwise `seat` is from `start`."""
    return (seat - start) & 3


def bidding_order(dealer: Seat) -> tuple[Seat, ...]:
    return SEATS[dealer + 1 :] + SEATS[: dealer + 1]

"""Seats run clockwise from North. Partners sit opposite and form a side."""

from typing import TypeAlias

from spades.compiled import jitable

Seat: TypeAlias = int
Side: TypeAlias = int

NORTH, EAST, SOUTH, WEST = SEATS = (0, 1, 2, 3)
NORTH_SOUTH, EAST_WEST = SIDES = (0, 1)
NOBODY = -1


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
def side_of(seat: Seat) -> Side:
    return seat & 1


@jitable
def other(side: Side) -> Side:
    return side ^ 1


@jitable
def seats_of(side: Side) -> tuple[Seat, Seat]:
    return side, side + 2


@jitable
def steps(start: Seat, seat: Seat) -> int:
    """How many places clockwise `seat` is from `start`."""
    return (seat - start) & 3


def bidding_order(dealer: Seat) -> tuple[Seat, ...]:
    return SEATS[dealer + 1 :] + SEATS[: dealer + 1]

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


@jitable
def with_more(counts: BySeat, seat: Seat, more: int) -> BySeat:
    """The counts, with `more` added to this seat's."""
    return (
        counts[0] + more * (seat == 0),
        counts[1] + more * (seat == 1),
        counts[2] + more * (seat == 2),
        counts[3] + more * (seat == 3),
    )


@jitable
def bidder_at(dealer: Seat, order: int, by_side: bool) -> Seat:
    """The seat that makes the bid of this number, from 0. By side, the middle two change places."""
    place = 3 - order if by_side and order in (1, 2) else order
    return (dealer + 1 + place) & 3


def bidding_order(dealer: Seat, *, by_side: bool = False) -> tuple[Seat, ...]:
    return _BIDDING_ORDERS[by_side][dealer]


_BIDDING_ORDERS = {
    by_side: [tuple(bidder_at(dealer, order, by_side) for order in range(4)) for dealer in SEATS]
    for by_side in (False, True)
}

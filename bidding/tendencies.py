"""How each seat tends to bid and play, as Expert's networks are told it.

`gameplay.bots.descriptions` measures the tendencies from finished rounds.
"""

from typing import Annotated, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from spades.compiled import Array, Record

(
    LEAN,
    SCATTER,
    STRETCH,
    BOLD_NILS,
    SHY_NILS,
    PLAY_LOSS,
    NIL_LOSS,
    COVER_LOSS,
    ATTACK_LOSS,
    LOW_DUCKS,
    GRABS,
) = range(11)


class _Scale(NamedTuple):
    usual: float
    spread: float
    """About how far players lie from the usual value."""
    trust: float
    """How much must be seen of a player for that to count as much as the usual value does."""


_SCALES = {
    # The tricks by which regular bids exceed BIS's count, and how far each lies from that mean.
    LEAN: _Scale(0.0, 0.4, 2),
    SCATTER: _Scale(0.45, 0.2, 6),
    # What the lean gains for each trick that the hand counts above a typical one.
    STRETCH: _Scale(0.0, 0.15, 25),
    # Nils bid where BIS would not, and nils not bid where it would.
    BOLD_NILS: _Scale(0.0, 0.6, 0.6),
    SHY_NILS: _Scale(0.0, 0.35, 1.3),
    # How far `net` values the seat's cards below its own: with no nil, on a nil, covering one,
    # and against one.
    PLAY_LOSS: _Scale(0.025, 0.025, 18),
    NIL_LOSS: _Scale(0.09, 0.12, 6),
    COVER_LOSS: _Scale(0.06, 0.055, 12),
    ATTACK_LOSS: _Scale(0.06, 0.055, 10),
    # The share of a nil's ducks that were not with the suit's highest card that loses.
    LOW_DUCKS: _Scale(0.18, 0.3, 0.7),
    # How much more often than `net` it takes a trick that its side does not need.
    GRABS: _Scale(0.0, 0.16, 4),
}
TENDENCIES = len(_SCALES)
USUAL, SPREADS, TRUST = zip(*_SCALES.values(), strict=True)
NAMES = (
    *("lean", "scatter", "stretch", "bold_nils", "shy_nils"),
    *("play_loss", "nil_loss", "cover_loss", "attack_loss", "low_ducks", "grabs"),
)
FIRST_OF_CARDS = PLAY_LOSS
EDGES = TENDENCIES + 1


class Tendencies(Record):
    """A record of zeros stands for a player of whom nothing is known."""

    sureness: float
    """It rises from 0 towards 1 with the rounds that were watched."""
    beyond: Annotated[Array[float], TENDENCIES]
    """How far each tendency lies above its usual value."""


class Seats(Record):
    places: Annotated[Array[Tendencies], 4]
    """The bot's own, and then the others' clockwise."""
    edges: Annotated[Array[np.float32], 4, EDGES]
    """For each place, how the bot's side differs from the side of that place."""


def edges_between(beyond: NDArray[Any], *, is_solo: bool) -> NDArray[Any]:
    """How each seat's side differs from each other's, indexed by the two seats.

    `beyond` has a row for each of the four seats.
    """
    scaled = beyond / SPREADS
    # A lean costs points in either direction.
    sides = np.column_stack([scaled, scaled[:, LEAN] ** 2 / 2]) / 2
    sides = sides if is_solo else sides + np.roll(sides, 2, axis=0)
    return np.asarray(sides[:, None] - sides[None])


def seats_with(places: NDArray[Any], *, is_solo: bool) -> Seats:
    """The record for these four `Tendencies`, of which the first is the bot's own.

    The bot's own skill counts towards winning only as far as it knows the others'.
    """
    beyond = places["beyond"].copy()
    beyond[0] *= places["sureness"][1:].mean()
    return Seats.new(places=places, edges=edges_between(beyond, is_solo=is_solo)[0])

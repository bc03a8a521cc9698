"""The features of a nil bid, by name, so that stored weights outlive a change of columns."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bidding.bis.success_curves import SEQUENCES
from spades.board import NIL

Floats = NDArray[np.float64]

REFERENCE_PLAYER = "srp"
CARD_PLAYERS = (REFERENCE_PLAYER, "wrp")
"""The card players that are fast enough for self-play."""
SEARCH = "search"
_ROLES = ("right", "partner", "left")
"""Who made each earlier bid, latest first."""

# Each step is "at least so many". A bid too rare to learn then counts as the nearest
# common one, where one category for each bid would leave it knowing nothing.
_BID_STEPS = range(2, 10)
_SUM_STEPS = range(6, 14)
_VALUE_KNOTS = (0, 0.0025, 0.02, 0.1, 0.25, 0.5, 0.75, 0.9, 1)
"""The nil values at which the log-odds may bend. They are steep at both ends, and flat between."""


@dataclass(frozen=True)
class Context:
    """Which card player will play a nil, and whether its partner is a person."""

    player: str = REFERENCE_PLAYER
    human_partner: bool = False

    @property
    def prior_player(self) -> str:
        """The card player that stands for this context in a night's self-play: SRP, for search."""
        return REFERENCE_PLAYER if self.player == SEARCH else self.player

    @property
    def scopes(self) -> tuple[str, ...]:
        """The sets of weights that apply, as prefixes of their names.

        Each is on top of the common ones, so weak play cannot bend the curves of strong play.
        """
        players = ("",) if self.player == REFERENCE_PLAYER else ("", f"{self.player}: ")
        partners = ("", "human partner: ") if self.human_partner else ("",)
        return tuple(player + partner for partner in partners for player in players)


CONTEXTS = [Context(player, human) for player in (*CARD_PLAYERS, SEARCH) for human in (False, True)]


def has_weight(scope: str, feature: str) -> bool:
    """Whether a scope has a weight of its own for this feature, when nils are few.

    Search has only the base weight, which shifts SRP's log-odds, so that Expert's nils and Strong's
    teach each other.
    """
    return feature == "base" or not scope.startswith(SEARCH)


def _of_sequence(bids: Sequence[int]) -> dict[str, bool]:
    features = {"base": True} | {f"bids {order + 1}": len(bids) == order for order in (1, 2, 3)}
    for index, role in enumerate(_ROLES):
        bid = bids[-1 - index] if index < len(bids) else -1
        features[f"{role} nil"] = bid == NIL
        features |= {f"{role} {step}+": bid >= step for step in _BID_STEPS}
    return features | {f"sum {step}+": len(bids) == 3 and sum(bids) >= step for step in _SUM_STEPS}


@cache
def sequence_features() -> tuple[list[str], Floats]:
    """Return the names of the earlier bids' features, and a row of them for each of `SEQUENCES`."""
    rows = [list(_of_sequence(bids).values()) for bids in SEQUENCES]
    return list(_of_sequence(())), np.array(rows, float)


def value_features(nil_value: ArrayLike, signalled: ArrayLike) -> tuple[list[str], Floats]:
    """Return the names of the nil value's features, and a row of them for each nil value."""
    value, signal = np.broadcast_arrays(np.asarray(nil_value, float), np.asarray(signalled, float))
    root = np.sqrt(value)
    columns = {"value": value, "signalled": signal, "signalled root": signal * root}
    for low, high in pairwise(_VALUE_KNOTS):
        ramp = (root - np.sqrt(low)) / (np.sqrt(high) - np.sqrt(low))
        columns[f"value to {high}"] = np.clip(ramp, 0, 1)
    return list(columns), np.column_stack(list(columns.values()))

"""The description of one player, as Python sees it."""

import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any, Self

import numpy as np

from bidding.habits.model import Habits
from bidding.tendencies import LOW_DUCKS, TENDENCIES, TRUST, USUAL, Tendencies
from gameplay.bots.descriptions.packed import ROWS_BY_SITUATION, Watched
from gameplay.bots.names import level_named
from gameplay.bots.net.network import reading_arrays
from gameplay.bots.packed import STYLES, Expected
from gameplay.bots.search.styles import PRIORS, Style
from spades.errors import MalformedError

DESCRIPTIONS_FILE = Path(__file__).parent / "shipped.npz"
PERSON = "person"

_ROUNDS_TO_BE_HALF_SURE = 10
_ROUNDS_LIKE_THE_PRIORS, _ROUNDS_LIKE_THE_SITE = 2, 20
"""How many of a player's own rounds count as much as what was expected before any."""
_LEAST_OWN_STYLE, _RARE_STYLE = 0.04, 0.03
"""Anyone may stray. A rare style is left out, which saves the search the time of weighing it."""
_ROWS = np.array(ROWS_BY_SITUATION)
_WRITTEN = np.dtype(
    [
        (name, "<f2" if Watched.dtype[name].ndim == 2 else "<f8", Watched.dtype[name].shape)
        for name in Watched.dtype.names or ()
    ]
)


@dataclass(frozen=True, eq=False)
class Description:
    """How a player bids for a hand, ducks and covers, and how well they play.

    `describe` gives that of a level, and `gameplay.turns.watching.after_watching` sharpens one.
    """

    watched: Watched

    @property
    def rounds(self) -> int:
        """How many rounds it was learned from."""
        return int(self.watched.rounds)

    @cached_property
    def tendencies(self) -> Tendencies:
        seen: Any = self.watched
        totals, weights = seen["totals"][:TENDENCIES], seen["weights"][:TENDENCIES]
        return Tendencies.new(
            sureness=self.rounds / (self.rounds + _ROUNDS_TO_BE_HALF_SURE),
            beyond=(totals - weights * USUAL) / (weights + TRUST),
        )

    def expected(self, site: Habits | None = None) -> Expected:
        """How the seat is expected to play. A person starts from the habits of the `site`."""
        seen: Any = self.watched
        habits, styles = seen["habits"][_ROWS].sum(axis=1), seen["styles"]
        if site:
            share = _ROUNDS_LIKE_THE_SITE / (_ROUNDS_LIKE_THE_SITE + self.rounds)
            habits += share * (site.cards - habits)
            styles = (1 - share) * _shares(styles) + share * np.eye(STYLES)[Style.HABITS]
        else:
            styles = _shares(styles)
        styles = styles * (styles >= _RARE_STYLE)
        low_ducks = self.tendencies.beyond[LOW_DUCKS] + USUAL[LOW_DUCKS]
        return Expected.new(styles=styles / styles.sum(), habits=(habits,), low_ducks=low_ducks)

    def to_bytes(self) -> bytes:
        """The habits are written as their difference from a stranger's, which is mostly zeros."""
        written = np.zeros(1, _WRITTEN)
        for name in _WRITTEN.names or ():
            written[name] = getattr(self.watched, name)
        written["habits"] = np.asarray(self.watched.habits) - describe(PERSON).watched.habits
        return zlib.compress(written.tobytes())

    @classmethod
    def from_bytes(cls, written: bytes) -> Self:
        """Raises MalformedError unless `to_bytes` of this release could have written them."""
        try:
            (read,) = np.frombuffer(zlib.decompress(written), _WRITTEN)
        except (zlib.error, ValueError):
            raise MalformedError("those bytes are not a description") from None
        fields = {name: read[name] for name in _WRITTEN.names or ()}
        fields["habits"] = fields["habits"] + describe(PERSON).watched.habits
        return cls(Watched.new(**fields))


def _shares(rounds: Any) -> Any:
    """Styles that are much alike share rounds, so the commonest is given more than its share."""
    shares = rounds**3 * rounds.sum() / max((rounds**3).sum(), 1e-9)
    shares += _ROUNDS_LIKE_THE_PRIORS * np.array(PRIORS)
    shares[Style.OWN] = max(shares[Style.OWN], _LEAST_OWN_STYLE * shares.sum())
    return shares / shares.sum()


def describe(player: "str | Description") -> Description:
    """The description of a level, or of a "person" of whom nothing is known yet."""
    if isinstance(player, Description):
        return player
    if found := isinstance(player, str) and _shipped().get(level_named(player.strip().lower())):
        return found
    raise MalformedError(f"no player is called {player!r:.40}; use {', '.join(_shipped())}")


@cache
def _shipped() -> dict[str, Description]:
    with reading_arrays(DESCRIPTIONS_FILE, "a file that fit_descriptions wrote") as stored:
        names, records = stored["names"].tolist(), stored["watched"].view(Watched.dtype)
    return dict(zip(names, map(Description, records), strict=True))


def save_descriptions(path: Path, described: Mapping[str, Description], made_by: str) -> None:
    records = np.array([one.watched for one in described.values()], Watched.dtype)
    np.savez_compressed(
        path, made_by=made_by, names=list(described), watched=records.view(np.uint8)
    )

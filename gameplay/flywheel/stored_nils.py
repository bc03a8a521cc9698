"""The nils of stored rounds: streamed in, and weighted."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from django.db.models import Q
from numpy.typing import NDArray

from bidding.curves.features import CONTEXTS, Context, Floats
from bidding.curves.model import NilModel
from bidding.curves.nils import NIL_BID, Nils, predict_log_odds
from gameplay.bots.names import context_of
from gameplay.models import Game, StoredSeat
from spades.board import NIL
from spades.rules import DEFAULT_VARIANT

MOST_FROM_ONE_PERSON = 500
"""The most that one person's games may weigh, in nils.

It is half the prior's worth, so those games are at most a third of a curve.
"""
LEAST_HELD_OUT = 100

_ROWS_AT_ONCE = 20_000
_ROW = np.dtype(
    [("game", np.int64), ("context", np.int8), ("nil", NIL_BID), ("offset", np.float32)]
)


@dataclass(frozen=True)
class StoredNils:
    rows: NDArray[np.void]
    """A row for each nil, sorted by game."""

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def games(self) -> NDArray[np.int64]:
        return self.rows["game"]

    @property
    def nils(self) -> Nils:
        return self.rows["nil"]

    @property
    def offsets(self) -> Floats:
        """The log-odds that each bidder added to its curve."""
        has_them = "offset" in (self.rows.dtype.names or ())
        return self.rows["offset"].astype(float) if has_them else np.zeros(len(self))

    def log_odds(self, model: NilModel) -> Floats:
        """What each bidder would have believed with these curves."""
        log_odds = self.offsets
        for context, mask in self.contexts():
            log_odds[mask] += predict_log_odds(model, context, self.nils[mask])
        return log_odds

    def contexts(self) -> Iterator[tuple[Context, NDArray[np.bool_]]]:
        """Yield each context, with a mask that selects its rows."""
        for index, context in enumerate(CONTEXTS):
            yield context, self.rows["context"] == index


def read_stored_nils(sources: Sequence[str], variant: str = DEFAULT_VARIANT) -> StoredNils:
    """Read the nils to learn from: the bots' at tables, and every seat's from other sources.

    Blind nils are never read, nor nils that a house rule such as passing makes a different bet.

    A round with a substitute is left out: it is in neither context, with people or without. So is
    one with an undo, in which a person had seen too much.
    """
    nils = StoredSeat.objects.filter(
        bid=NIL,
        round__plain_nils=True,
        round__substituted=False,
        round__undone=False,
        round__game__variant=variant,
    )
    seats = nils.filter(round__game__source__in=sources).filter(
        Q(curves_version__isnull=False) | ~Q(round__game__source=Game.Source.TABLE)
    )
    columns = (
        "round__game",
        "bot",
        "human_partner",
        "earlier_bids",
        "nil_value",
        "signalled",
        "tricks",
        "nil_offset",
    )
    stream = map(_row, seats.values_list(*columns).iterator(_ROWS_AT_ONCE))
    parts = [np.zeros(0, _ROW)]
    while part := list(islice(stream, _ROWS_AT_ONCE)):
        parts.append(np.array(part, _ROW))
    rows = np.concatenate(parts)
    rows = rows[np.argsort(rows["game"], kind="stable")]
    rows["nil"]["weight"] *= _capped_weights(rows["game"])
    return StoredNils(rows)


def _row(columns: tuple[Any, ...]) -> tuple[Any, ...]:
    game, bot, human_partner, sequence, value, signalled, tricks, offset = columns
    context = CONTEXTS.index(context_of(bot, human_partner))
    # With long spades the nil value is 0, and only the offset says how good the nil looked.
    weight = 1.0 if value or offset is not None else 0.0
    return game, context, (sequence, value, signalled, not tricks, weight), offset or 0.0


def _capped_weights(games: NDArray[np.int64]) -> NDArray[np.float64]:
    """Weigh each nil so that nobody's games total more than `MOST_FROM_ONE_PERSON`.

    A game takes the lowest weight that any of its people requires. `games` has each nil's game id,
    and is sorted.
    """
    people = StoredSeat.objects.filter(player__gt=0).values_list("round__game", "player").distinct()
    sat = np.fromiter(people.iterator(_ROWS_AT_ONCE), [("game", np.int64), ("player", np.int64)])
    ids, index, nils = np.unique(games, return_inverse=True, return_counts=True)
    sat = sat[np.isin(sat["game"], ids)]
    game = np.searchsorted(ids, sat["game"])
    person = np.unique(sat["player"], return_inverse=True)[1]

    weights = np.ones(len(ids))
    np.minimum.at(weights, game, MOST_FROM_ONE_PERSON / np.bincount(person, nils[game])[person])
    return weights[index]

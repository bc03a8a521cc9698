"""Telling a packed bot who sits where."""

from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from bidding.curves.features import SEARCH
from bidding.habits.model import PLACES, Habits
from bidding.tendencies import FIRST_OF_CARDS, Tendencies, seats_with
from gameplay.bots.descriptions.model import PERSON, Description, describe
from gameplay.bots.packed import Expected, PackedBot
from spades.errors import MalformedError
from spades.seats import Seat

Players = Mapping[str, str | Description]
"""A level, "person" or a description, for some of "left", "partner" and "right"."""

_LEVEL_BY_CURVES = {SEARCH: "expert", "srp": "strong", "wrp": "casual"}


def by_place(players: Mapping[Seat, str | Description], bot: Seat) -> Players:
    """The players of the other seats, as a bot in this seat has them."""
    seats = ((place, (bot + away) % 4) for away, place in enumerate(PLACES, 1))
    return {place: players[seat] for place, seat in seats if seat in players}


def described(players: Players) -> tuple[Description, ...]:
    """A description for each of `PLACES`. Raises MalformedError for an unknown place or player."""
    if unknown := set(players) - set(PLACES):
        raise MalformedError(f"players has {min(map(repr, unknown))}; use {', '.join(PLACES)}")
    return tuple(describe(players.get(place, PERSON)) for place in PLACES)


def expect_cards(
    card_player: Any, players: tuple[Description, ...], site: Habits | None, people: Collection[str]
) -> None:
    """Fill in a `CardPlayer`'s places. Those of `people` start from the habits of the site."""
    card_player["places"][0] = _expected(describe(PERSON), None)
    for away, (place, player) in enumerate(zip(PLACES, players, strict=True), 1):
        card_player["places"][away] = _expected(player, site if place in people else None)


def expect_bids(
    packed: PackedBot, own_curves: str, players: tuple[Description, ...], *, is_solo: bool
) -> None:
    own = describe(_LEVEL_BY_CURVES.get(own_curves, PERSON))
    places = np.array([one.tendencies for one in (own, *players)], Tendencies.dtype)
    places["beyond"][0, :FIRST_OF_CARDS] = places["sureness"][0] = 0
    packed.bidder.seats = seats_with(places, is_solo=is_solo)


@lru_cache(maxsize=64)
def _expected(player: Description, site: Habits | None) -> Expected:
    return player.expected(site)

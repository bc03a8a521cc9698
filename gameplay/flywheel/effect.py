"""What new curves change at a table: how many bids, and by how many points."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from bidding.curves.model import NilModel
from gameplay.arena.games import play_games
from gameplay.bots.bot import Bot
from gameplay.turns.levels import is_slow, quick_name
from spades.board import NIL
from spades.rules import Rules
from spades.seats import NORTH, SEATS, SOUTH, Seat, bidding_order

_GAMES, _EXPERTS_GAMES = 2_000, 150


class Effect(NamedTuple):
    bids_changed: float
    points_gained: float
    """What a side of bots gains in a round, if the new curves are right."""


def effect_of(new: NilModel, old: NilModel, level: str, rules: Rules, seed: int) -> Effect:
    """Play the same games with each model, and compare the bots' bids until a game's first differs.

    A bid differs when the bots' threshold for a nil lies between the two beliefs. On average it
    lies half way, so the wrong choice costs a nil's points times the gap between them.
    """
    bids, changed, points = 0, 0, 0.0
    for games in zip(*(_games(one, old, level, rules, seed) for one in (new, old)), strict=True):
        for seat, after, before in _bids_until_they_differ(*games):
            bids += 1
            made = after["board"]["bids"][seat], before["board"]["bids"][seat]
            changed += made[0] != made[1]
            if (made[0] == NIL) != (made[1] == NIL):
                beliefs = [one["bids"]["nil_probability"][seat] for one in (after, before)]
                points += rules.nil_points * abs(beliefs[0] - beliefs[1])
    return Effect(float(changed / bids), float(points / bids * len(SEATS) / rules.sides))


def _games(model: NilModel, old: NilModel, level: str, rules: Rules, seed: int) -> list[list[Any]]:
    """South stands for a person, who bids the same whatever the curves."""
    north, east, south, west = (
        Bot(
            quick_name(level),
            human_partner=seat == NORTH and rules.sides == 2,
            model=old if seat == SOUTH else model,
        ).packed(rules)
        for seat in SEATS
    )
    games = range(_EXPERTS_GAMES if is_slow(level) else _GAMES)
    log = play_games((north, east, south, west), rules, seed, games, duplicate=False)
    return [list(rounds) for _, rounds in groupby(log, lambda logged: logged["game"])]


def _bids_until_they_differ(one: list[Any], other: list[Any]) -> Iterator[tuple[Seat, Any, Any]]:
    for after, before in zip(one, other, strict=False):
        for seat in bidding_order(int(after["board"]["dealer"])):
            if seat != SOUTH:
                yield seat, after, before
            if after["board"]["bids"][seat] != before["board"]["bids"][seat]:
                return
        if (after["points"] != before["points"]).any():
            return

"""Games among stand-ins under many rules, from which Expert's networks learn."""

from typing import Any, NamedTuple

import numpy as np

from bidding.tendencies import Tendencies
from gameplay.arena.games import Log
from gameplay.bots.descriptions.model import describe
from gameplay.training.rule_books import LONGEST_GAME, games_for, rules_of_any_kind
from gameplay.training.stand_ins import StandIn, games_of, tendencies_over_time
from spades.presets import PRESETS
from spades.rules import Rules

_ROUNDS_AT_A_TABLE = 100
_LEVELS = {"strong": 0.13, "casual": 0.08}
"""How often a seat has each of these. Stand-ins that play as `net` take the slow Expert's place."""
_LIKE_OPPONENTS = 0.5
_UNTOLD_TABLES, _UNTOLD_SEATS, _LONG_KNOWN = 0.2, 0.1, 0.5
_MORE_PRESETS, _FREAK_TABLES = 0.1, 0.04


class TrialTable(NamedTuple):
    rules: Rules
    log: Log
    own: Any
    """Each seat's `Tendencies`, as it knows them itself."""
    told: Any
    """The same, as the others know them."""
    has_freaks: bool = False
    """If so, only North's view is like one from a real deal."""


def untold(rules: Rules, log: Log) -> TrialTable:
    return TrialTable(rules, log, Tendencies.many(4), Tendencies.many(4))


class _Player(NamedTuple):
    stand_in: StandIn
    tendencies: Any
    """As they were after more and more rounds of watching."""


class TrialTables:
    """Seats the stand-ins that it has met so far, with and against each other."""

    def __init__(self) -> None:
        self._players: list[_Player] = []
        self._levels: dict[str, list[_Player]] = {level: [] for level in _LEVELS}

    def meet(self, tables: int, random: np.random.Generator) -> None:
        """Watch so many tables of new stand-ins, and one with each level."""
        for table in range(tables):
            levels = list(_LEVELS) if table == 0 else []
            seated = [
                *map(StandIn, levels),
                *(StandIn.drawn(random) for _ in range(4 - len(levels))),
            ]
            for one, seen in zip(
                seated, tendencies_over_time(seated, _a_seed(random)), strict=True
            ):
                self._levels.get(one.name, self._players).append(_Player(one, seen))
                if one.name in _LEVELS and random.random() < _LONG_KNOWN:
                    seen[-1] = describe(one.name).tendencies

    def play(self, rounds: int, random: np.random.Generator) -> list[TrialTable]:
        tables = []
        while rounds > 0:
            tables.append(self._table(random))
            rounds -= len(tables[-1].log)
        return tables

    def _table(self, random: np.random.Generator) -> TrialTable:
        rules, players = _rules(random), [self._player(random) for _ in range(4)]
        if random.random() < _LIKE_OPPONENTS:
            players[3] = players[1]
        freaks = bool(random.random() < _FREAK_TABLES)
        games = games_for(_ROUNDS_AT_A_TABLE, rules)
        log = games_of(
            [one.stand_in for one in players], rules, _a_seed(random), games, freaks=freaks
        )
        own, told = Tendencies.many(4), Tendencies.many(4)
        is_told = random.random() > _UNTOLD_TABLES
        for seat, (_, seen) in enumerate(players):
            own[seat] = seen[-1]
            if is_told and random.random() > _UNTOLD_SEATS:
                told[seat] = seen[
                    -1 if random.random() < _LONG_KNOWN else random.integers(len(seen))
                ]
        return TrialTable(rules, log, own, told, freaks)

    def _player(self, random: np.random.Generator) -> _Player:
        left, among = random.random(), self._players
        for level, share in _LEVELS.items():
            among = self._levels[level] if 0 <= left < share else among
            left -= share
        return among[random.integers(len(among))]


def _rules(random: np.random.Generator) -> Rules:
    if random.random() < _MORE_PRESETS:
        preset = list(PRESETS.values())[random.integers(1, len(PRESETS))].rules
        return preset.model_copy(update={"round_limit": LONGEST_GAME})
    return rules_of_any_kind(random)


def _a_seed(random: np.random.Generator) -> int:
    return int(random.integers(2**62))

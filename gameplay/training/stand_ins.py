"""A wide family of bidders and card players, each described by watching it as a person would be."""

from dataclasses import dataclass, field
from functools import cache
from typing import Any, Self

import numpy as np

from bidding.tendencies import Tendencies
from gameplay.arena.games import Log, play_games
from gameplay.bots.bot import Bot
from gameplay.bots.descriptions.model import PERSON, Description, describe
from gameplay.bots.descriptions.packed import Watched
from gameplay.bots.descriptions.watching import watch
from gameplay.bots.packed import PackedBot
from gameplay.turns.watching import watcher
from spades.board import PLAYS
from spades.compiled import compiled, copy_of
from spades.rules import Rules
from spades.seats import Seat

_WATCHED_FOR = (1, 3, 6, 12, 25, 50, 100, 250)
"""A stand-in is described after each of these numbers of rounds."""
_GAMES_WATCHED = 40
_AS_BIDDERS_DIFFER = {"lean": 0.4, "stretch": 0.12, "boldness": 0.13}
_CARD_QUIRKS = {
    "grabs": 1.0,
    "forgets_to_cover": 1.0,
    "forgets_to_attack": 1.0,
    "ducks_low": 1.0,
    "carelessness": 0.7,
    "noise": 0.25,
}
"""The most that a stand-in can have of each."""


@dataclass(frozen=True, eq=False)
class StandIn:
    """One of our bots as it is, or a quirky one."""

    name: str = "quirky+quirky"
    bidder: dict[str, Any] = field(default_factory=dict)
    """Fields of its `Bidder`. The next two are its `BiddingQuirks` and its `CardQuirks`."""
    bidding: dict[str, float] = field(default_factory=dict)
    cards: dict[str, float] = field(default_factory=dict)

    @classmethod
    def drawn(cls, random: np.random.Generator) -> Self:
        slips = _now_and_then(random, 0.65, 0.3)
        bidder = {"slips": slips, "endgame": random.random() < 0.7}
        return cls(bidder=bidder, bidding=_bidding_quirks(random), cards=_card_quirks(random))

    def packed(self, rules: Rules) -> PackedBot:
        packed: Any = copy_of(_bot(self.name).packed(rules))
        parts = packed.bidder, packed.bidder.quirks, packed.player.quirks
        for record, values in zip(parts, (self.bidder, self.bidding, self.cards), strict=True):
            for name, value in values.items():
                record[name] = value
        return packed  # type: ignore[no-any-return]


@cache
def _bot(name: str) -> Bot:
    return Bot(name)


def _now_and_then(random: np.random.Generator, chance: float, most: float) -> float:
    """With this chance, a number up to `most`, and often `most` itself. Otherwise it is 0."""
    return most * min(1.4 * random.random(), 1) * (random.random() < chance)


def _bidding_quirks(random: np.random.Generator) -> dict[str, float]:
    oddness = random.choice([0.35, 1.0, 1.5], p=[0.4, 0.45, 0.15])
    quirks = {
        name: random.normal(0, spread * oddness) for name, spread in _AS_BIDDERS_DIFFER.items()
    }
    quirks[random.choice(["like_rb", "like_ms", "like_io"])] = _now_and_then(random, oddness / 2, 1)
    quirks["boldness"] -= random.random() < 0.04 * oddness  # Some people never bid nil.
    return quirks | {
        "noise": _now_and_then(random, 0.6, 0.55 * oddness),
        "fills_in": _now_and_then(random, 0.3, 0.4),
        "nil_noise": _now_and_then(random, 0.5, 0.18 * oddness),
        "has_naive_nil": random.random() < 0.1 * oddness,
    }


def _card_quirks(random: np.random.Generator) -> dict[str, float]:
    like_net, like_wrp, oddness = (
        (1, 0, 0.0),
        (1, 0, 0.15),
        (random.random(), random.random() / 2, 0.15),
        (0, 0, 0.2),
        (0, random.random(), 0.35),
        (0, 1, 0.4),
        (0, 1, 0.8),
    )[random.choice(7, p=[0.37, 0.1, 0.08, 0.12, 0.11, 0.13, 0.09])]
    quirks = {name: _now_and_then(random, oddness, most) for name, most in _CARD_QUIRKS.items()}
    return quirks | {
        "like_net": like_net,
        "like_wrp": like_wrp,
        "plays_high": _now_and_then(random, 0.5, 1),
        "overtakes": _now_and_then(random, 0.3, 1),
    }


def watch_log(player: Description, log: Log, rules: Rules, seat: Seat) -> Description:
    """The description once every round of the log has been added, for the player in this seat."""
    watched = copy_of(player.watched)
    _watch_each(watcher().packed(rules), log, seat, watched)
    return Description(watched)


@compiled
def _watch_each(bot: PackedBot, log: Any, seat: Seat, watched: Watched) -> None:
    for row in range(len(log)):
        watch(bot, log[row].board, seat, PLAYS, watched)


def games_of(players: list[StandIn], rules: Rules, seed: int, games: range, **how: bool) -> Log:
    north, east, south, west = (one.packed(rules) for one in players)
    return play_games((north, east, south, west), rules, seed, games, duplicate=False, **how)


def tendencies_over_time(players: list[StandIn], seed: int) -> Any:
    """Watch four players at one table, and return a row of each one's `Tendencies` over time."""
    rules = Rules(round_limit=12)
    log = games_of(players, rules, seed, range(_GAMES_WATCHED))
    seen = Tendencies.many(len(players) * len(_WATCHED_FOR)).reshape(len(players), -1)
    for seat in range(len(players)):
        so_far = describe(PERSON)
        for column, rounds in enumerate(_WATCHED_FOR):
            so_far = watch_log(so_far, log[so_far.rounds : rounds], rules, seat)
            seen[seat, column] = so_far.tendencies
    return seen

"""Coordinate search in the arena, over the bidders' and SRP's named numbers."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count

from bidding.tuning import shipped_tuning
from gameplay.arena.match import Match
from gameplay.arena.tally import Tally
from gameplay.bots.bot import Bot
from gameplay.bots.weights import shipped_weights
from spades.house_rules import HOUSE_RULES
from spades.presets import PRESETS
from spades.rules import Rules, short_game

_STEPS = (0.5, -0.5, 0.15, -0.15)
"""The steps to try, as shares of the number's size, which counts as at least `_LEAST_SIZE`."""
_LEAST_SIZE = 0.2
_CLEAR_MARGIN = 1.3
"""How far above 50% a step must win, in half-widths of the 95% interval.

It is more than 1 because hundreds of trials are made, so some will be lucky.
"""
_BOT_BY_PREFIX = {
    "rb_nil_weak_": "rb-tuned+wrp",
    "rb_nil_": "rb-tuned+srp",
    "rb_": "rb+srp",
    "star_": "bis*+srp",
}
_RULES_BY_PREFIX: dict[str, dict[str, object]] = {
    **{f"{variant}_": {"variant": variant} for variant in ("solo", "whiz", "suicide")},
    "jokers_": {"deck": "jokers-deuces"},
    "sets_bagless_": PRESETS["tournament"].rules.written(),
    "ten_": {"ten_for_200": True, "nil": False},
    **{rule.tuned[0]: {key: rule.tuned[1]} for key, rule in HOUSE_RULES.items() if rule.tuned},
}
"""The rules under which a number is tuned, by the start of its name."""
_TO_500 = ("sets_last_", "ten_", "six_", "blind_pass_")
"""These numbers seldom matter in a short game."""


@dataclass(frozen=True)
class Improvement:
    name: str
    value: float
    tally: Tally


@dataclass
class Tuner:
    games: int
    seed: int
    jobs: int | None = None
    numbers: dict[str, float] = field(default_factory=lambda: shipped_tuning() | shipped_weights())

    def __post_init__(self) -> None:
        self._seeds = count(self.seed)

    def sweep(self, names: Iterable[str]) -> Iterator[Improvement]:
        """Move each number a step at a time, for as long as it clearly beats the last."""
        for name in names:
            for step in _STEPS:
                while gain := self._try_step(name, step):
                    self.numbers[name] = gain.value
                    yield gain

    def _try_step(self, name: str, step: float) -> Improvement | None:
        size = max(abs(self.numbers[name]), _LEAST_SIZE)
        value = round(self.numbers[name] + step * size, 3)
        bots = _bot(name, self.numbers | {name: value}), _bot(name, self.numbers)
        tally = Match(*bots, self.games, next(self._seeds), _rules(name)).play(self.jobs)
        is_better = tally.win_rate - 0.5 > _CLEAR_MARGIN * tally.ci95
        return Improvement(name, value, tally) if is_better else None


def split(numbers: dict[str, float]) -> tuple[dict[str, float], dict[str, float]]:
    """Divide the numbers into the bidders' tuning and SRP's weights, and return both."""
    return (
        {name: numbers[name] for name in shipped_tuning()},
        {name: numbers[name] for name in shipped_weights()},
    )


def _rules(tuned: str) -> Rules:
    game = next((game for start, game in _RULES_BY_PREFIX.items() if tuned.startswith(start)), {})
    return Rules.model_validate(game) if tuned.startswith(_TO_500) else short_game(**game)


def _bot(tuned: str, numbers: dict[str, float]) -> Bot:
    name = next(
        (bot for prefix, bot in _BOT_BY_PREFIX.items() if tuned.startswith(prefix)), "strong"
    )
    tuning, weights = split(numbers)
    return Bot(name, conventions=True, tuning=tuning, weights=weights)

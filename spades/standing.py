from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, Self

from spades import checks
from spades.errors import MalformedError
from spades.rules import BAG_LIMIT, Rules, pack_rules
from spades.scoring import sides_set_out, winner
from spades.seats import NOBODY, Side

_LARGEST = 10**9


@dataclass(frozen=True)
class Standing:
    """Each side's score and bags between rounds: North-South first, or in Solo each seat's."""

    scores: tuple[int, ...] = (0, 0)
    bags: tuple[int, ...] = (0, 0)
    rounds_played: int = 0
    sets: tuple[int, ...] = ()
    """How often each side has been set, under `sets_to_lose`. If left out, none has been."""
    boston: Side | None = None
    """The side that has just won the game by taking all thirteen tricks."""

    def __post_init__(self) -> None:
        scores = checks.whole_numbers(self.scores, "a score", -_LARGEST, _LARGEST)
        sets = checks.whole_numbers(self.sets, "a side's count of sets", 0, _LARGEST)
        if any(sets) and len(sets) != len(scores):
            raise MalformedError(f"give the sets of each of the {len(scores)} sides")
        if self.boston is not None:
            checks.store(
                self, boston=checks.whole_number(self.boston, "a side", 0, len(scores) - 1)
            )
        checks.store(
            self,
            scores=scores,
            sets=sets if any(sets) else (0,) * len(scores),
            bags=checks.whole_numbers(self.bags, "a side's count of bags", 0, BAG_LIMIT - 1),
            rounds_played=checks.whole_number(self.rounds_played, "rounds_played", 0, _LARGEST),
        )

    @classmethod
    def opening(cls, rules: Rules) -> Self:
        """The standing before the first round of a game under these rules."""
        checks.instance(rules, Rules, "rules")
        return cls((0,) * rules.sides, (0,) * rules.sides)

    def winner(self, rules: Rules) -> Side | None:
        """The side that has won the game, or None if it goes on."""
        if len(self.scores) < checks.instance(rules, Rules, "rules").sides:
            raise MalformedError(f"these rules need a score for each of {rules.sides} sides")
        if self.boston is not None:
            return self.boston
        return _winner(self, rules)

    def ending(self, rules: Rules) -> Literal["boston", "sets"] | None:
        """What ended the game, if it was neither the score nor the limit on rounds."""
        if self.boston is not None:
            return "boston"
        is_set_out = 0 < rules.sets_to_lose <= max(self.sets)
        return "sets" if is_set_out and self.winner(rules) is not None else None

    def best_besides(self, side: Side) -> int:
        """The highest of the other sides' scores."""
        side = checks.whole_number(side, "a side", 0, len(self.scores) - 1)
        return max(self.scores[:side] + self.scores[side + 1 :])


@lru_cache(maxsize=64)  # A round's end asks several times, and Python reads records slowly.
def _winner(standing: Standing, rules: Rules) -> Side | None:
    packed = pack_rules(rules)
    set_out = sides_set_out(packed, standing.sets)
    side = winner(packed, standing.scores, standing.rounds_played, set_out)
    return None if side == NOBODY else side

from dataclasses import dataclass
from typing import Self

from spades import checks
from spades.errors import MalformedError
from spades.rules import BAG_LIMIT, Rules, pack_rules
from spades.scoring import winner
from spades.seats import NOBODY, Side

_LARGEST = 10**9


@dataclass(frozen=True)
class Standing:
    """Each side's score and bags between rounds: North-South first, or in Solo each seat's."""

    scores: tuple[int, ...] = (0, 0)
    bags: tuple[int, ...] = (0, 0)
    rounds_played: int = 0

    def __post_init__(self) -> None:
        checks.store(
            self,
            scores=checks.whole_numbers(self.scores, "a score", -_LARGEST, _LARGEST),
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
        side = winner(pack_rules(rules), self.scores, self.rounds_played)
        return None if side == NOBODY else side

    def best_besides(self, side: Side) -> int:
        """The highest of the other sides' scores."""
        side = checks.whole_number(side, "a side", 0, len(self.scores) - 1)
        return max(self.scores[:side] + self.scores[side + 1 :])

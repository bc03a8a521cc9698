from dataclasses import dataclass
from typing import Self

from spades.rules import Rules, pack_rules
from spades.scoring import winner
from spades.seats import NOBODY, Side


@dataclass(frozen=True)
class Standing:
    """Each side's score and bags between rounds."""

    scores: tuple[int, ...] = (0, 0)
    bags: tuple[int, ...] = (0, 0)
    rounds_played: int = 0

    @classmethod
    def opening(cls, rules: Rules) -> Self:
        return cls((0,) * rules.sides, (0,) * rules.sides)

    def winner(self, rules: Rules) -> Side | None:
        side = winner(pack_rules(rules), self.scores, self.rounds_played)
        return None if side == NOBODY else side

    def best_besides(self, side: Side) -> int:
        """The highest of the other sides' scores."""
        return max(self.scores[:side] + self.scores[side + 1 :])

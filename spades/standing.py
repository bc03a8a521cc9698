from dataclasses import dataclass

from spades.rules import Rules, pack_rules
from spades.scoring import winner
from spades.seats import NOBODY, Side


@dataclass(frozen=True)
class Standing:
    """Each side's score and bags between rounds."""

    scores: tuple[int, ...] = (0, 0)
    bags: tuple[int, ...] = (0, 0)

    def winner(self, rules: Rules) -> Side | None:
        side = winner(pack_rules(rules), *self.scores)
        return None if side == NOBODY else side

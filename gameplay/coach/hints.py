"""What Expert would do in a person's place."""

from functools import lru_cache
from typing import Any

from bidding.versions import Live
from gameplay.bots.advice import answer
from gameplay.bots.bot import Bot
from gameplay.bots.names import thinking_less
from spades.position import Position

_LOOK = "See your cards: a blind {} is not worth its risk here."


@lru_cache(maxsize=16)
def _coach(live: Live, samples: int) -> Bot:
    return Bot(thinking_less("expert", samples), model=live.model)


def hint(position: Position, live: Live, samples: int) -> dict[str, Any]:
    """Return Expert's move in the form that `advise` prints, always with a reason.

    Asking twice gives the same answer.
    """
    look = _LOOK.format("six" if position.is_offered_blind_six else "nil")
    return {"reason": look} | answer(_coach(live, samples), position)

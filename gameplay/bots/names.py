"""Bots by name: `BIDDER+PLAYER`, or a level."""

import re
from dataclasses import dataclass
from functools import cache

from bidding.bidders import BIDDERS
from bidding.curves.features import Context
from spades.cards import HAND_SIZE
from spades.errors import MalformedError

LEVELS = {"casual": "bis+wrp", "strong": "bis+srp"}
DEFAULT_LEVEL = "strong"
DEFAULT_ITERATIONS = 1000

_UCT = re.compile(r"uct(?P<tricks>\d\d?)(:(?P<iterations>\d{1,9})|:(?P<seconds>\d+(\.\d+)?)s)?")


@dataclass(frozen=True)
class BotName:
    bidder: str
    player: str
    """`srp` or `wrp`. UCT(X) is SRP until the last `search_tricks` tricks."""
    search_tricks: int = 0
    iterations: int = DEFAULT_ITERATIONS
    seconds: float | None = None
    """A budget by time, in place of `iterations`."""


def read_bot(name: str) -> BotName:
    plain = "".join(name.lower().split())
    bidder, plus, player = LEVELS.get(plain, plain).partition("+")
    if not plus:
        raise MalformedError(f"no bot is called {name!r}; use {', '.join(LEVELS)} or BIDDER+PLAYER")
    if bidder not in BIDDERS:
        raise MalformedError(f"no bidder is called {bidder!r}; use {', '.join(BIDDERS)}")
    if player in ("srp", "wrp"):
        return BotName(bidder, player)

    uct = _UCT.fullmatch(player)
    iterations = int(uct["iterations"] or DEFAULT_ITERATIONS) if uct else 0
    if not uct or not iterations or not 1 <= int(uct["tricks"]) <= HAND_SIZE:
        raise MalformedError(
            f"no card player is called {player!r}; use srp, wrp, or uct1 to uct13"
            " with an optional budget, as in uct3:5000 (iterations) or uct3:3s"
        )
    seconds = float(uct["seconds"]) if uct["seconds"] else None
    return BotName(bidder, "srp", int(uct["tricks"]), iterations, seconds)


@cache
def context_of(bot: str, human_partner: bool) -> Context:
    """The curves that a stored nil teaches. With no bot's name, as in an import, Strong's."""
    return Context(read_bot(bot).player, human_partner) if bot else Context()

"""Bots by name: `BIDDER+PLAYER`, or a level."""

import re
from dataclasses import dataclass
from functools import cache

from bidding.bidders import BIDDERS
from bidding.curves.features import SEARCH, Context
from gameplay.bots.search.settings import FULL_BUDGET
from spades.cards import HAND_SIZE
from spades.errors import MalformedError

LEVELS = {"casual": "bis+wrp", "strong": "bis+srp", "expert": "learned+search"}
DEFAULT_LEVEL = "expert"
DEFAULT_ITERATIONS = 1000

_SEARCH = re.compile(r"search(:(?P<samples>[1-9]\d{0,8}))?")
_UCT = re.compile(r"uct(?P<tricks>\d\d?)(:(?P<iterations>\d{1,9})|:(?P<seconds>\d+(\.\d+)?)s)?")


@dataclass(frozen=True)
class BotName:
    bidder: str
    player: str
    """`srp`, `wrp` or `search`. UCT(X) is SRP until the last `uct_tricks` tricks."""
    uct_tricks: int = 0
    iterations: int = DEFAULT_ITERATIONS
    seconds: float | None = None
    """A budget by time, in place of `iterations`."""
    samples: int = 0
    """The budget of `search`."""

    @property
    def is_slow(self) -> bool:
        return bool(self.uct_tricks or self.samples or BIDDERS[self.bidder].is_learned)


def read_bot(name: str) -> BotName:
    plain = "".join(name.lower().split())
    bidder, plus, player = LEVELS.get(plain, plain).partition("+")
    if not plus:
        raise MalformedError(f"no bot is called {name!r}; use {', '.join(LEVELS)} or BIDDER+PLAYER")
    if bidder not in BIDDERS:
        raise MalformedError(f"no bidder is called {bidder!r}; use {', '.join(BIDDERS)}")
    if player in ("srp", "wrp"):
        return BotName(bidder, player)
    if search := _SEARCH.fullmatch(player):
        return BotName(bidder, SEARCH, samples=int(search["samples"] or FULL_BUDGET))

    uct = _UCT.fullmatch(player)
    iterations = int(uct["iterations"] or DEFAULT_ITERATIONS) if uct else 0
    if not uct or not iterations or not 1 <= int(uct["tricks"]) <= HAND_SIZE:
        raise MalformedError(
            f"no card player is called {player!r}; use srp, wrp, search, or uct1 to uct13. The last"
            " two take a budget, as in search:500 (samples), uct3:5000 (iterations) or uct3:3s"
        )
    seconds = float(uct["seconds"]) if uct["seconds"] else None
    return BotName(bidder, "srp", int(uct["tricks"]), iterations, seconds)


def thinking_less(name: str, samples: int) -> str:
    """The name of a searching bot on another budget. With none it plays as SRP."""
    return f"{read_bot(name).bidder}+{f'{SEARCH}:{samples}' if samples else 'srp'}"


@cache
def context_of(bot: str, human_partner: bool) -> Context:
    """The curves that a stored nil teaches. With no bot's name, as in an import, Strong's."""
    return Context(read_bot(bot).player, human_partner) if bot else Context()

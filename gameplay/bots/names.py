"""Bots by name: `BIDDER+PLAYER`, or a level."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from bidding.bidders import BIDDERS
from bidding.curves.features import Context
from gameplay.bots.card_players import CardPlayerKind, all_card_players
from gameplay.bots.search.settings import FULL_BUDGET
from spades import checks
from spades.errors import MalformedError

LEVELS = {"casual": "bis+wrp", "strong": "bis+srp", "expert": "learned+search"}
DEFAULT_LEVEL = "expert"
IMPORTED = "import:"
"""It is stored before the name of a bot in an imported round, which may be anybody's bot."""
DEFAULT_ITERATIONS = 1000


@dataclass(frozen=True)
class BotName:
    bidder: str
    player: str
    """The card player's name. For UCT(X) it is `srp`, which plays until the last X tricks."""
    uct_tricks: int = 0
    iterations: int = DEFAULT_ITERATIONS
    seconds: float | None = None
    """A budget by time, in place of `iterations`."""
    samples: int = 0
    """The budget of a player that counts one."""

    @property
    def kind(self) -> CardPlayerKind:
        """The card player's row in the table of them."""
        name = "uct" if self.uct_tricks else self.player
        return next(kind for kind in all_card_players() if kind.name == name)

    @property
    def is_slow(self) -> bool:
        return self.kind.is_slow or BIDDERS[self.bidder].is_learned


def read_bot(name: str) -> BotName:
    """Read a level or BIDDER+PLAYER, in any case. Raises MalformedError, listing the choices."""
    plain = "".join(checks.instance(name, str, "a bot's name").lower().split())
    bidder, plus, player = LEVELS.get(plain, plain).partition("+")
    if not plus:
        raise MalformedError(f"no bot is called {name!r}; use {', '.join(LEVELS)} or BIDDER+PLAYER")
    if bidder not in BIDDERS:
        raise MalformedError(f"no bidder is called {bidder!r}; use {', '.join(BIDDERS)}")
    for kind in all_card_players():
        if spelt := re.fullmatch(re.escape(kind.name) + kind.budget, player):
            base = "srp" if kind.name == "uct" else kind.name
            return BotName(bidder, base, **{"samples": kind.samples} | _budget(spelt))
    names = ", ".join(kind.name for kind in all_card_players())
    raise MalformedError(
        f"no card player is called {player!r}; use {names}."
        " UCT takes 1 to 13 tricks, and both searches take a budget, as in search:500 (samples),"
        " uct3:5000 (iterations) or uct3:3s"
    )


def level_named(name: str) -> str:
    """The level that has this full name, on any budget, or else the name itself."""
    return _levels_by_full_name().get(name.partition(":")[0], name)


@cache
def _levels_by_full_name() -> dict[str, str]:
    """A slow level has a second name, under which it plays on a busy server."""
    levels = {full: level for level, full in LEVELS.items()}
    busy = {thinking_less(full, 0): levels[full] for full in levels if read_bot(full).is_slow}
    return levels | busy


def _budget(spelt: re.Match[str]) -> dict[str, Any]:
    return {
        field: float(text) if field == "seconds" else int(text)
        for field, text in spelt.groupdict().items()
        if text is not None
    }


def thinking_less(name: str, samples: int) -> str:
    """The name of a slow bot on the governor's budget, of which `FULL_BUDGET` is the whole.

    It is its row's fallback if that leaves it no sample, or if it has no budget to cut.
    """
    parts = read_bot(name)
    own = parts.kind.samples * samples // FULL_BUDGET
    return with_samples(name, own) if own else f"{parts.bidder}+{parts.kind.fallback}"


def with_samples(name: str, samples: int) -> str:
    """The name of the bot on that budget, or its own name if it counts none."""
    parts = read_bot(name)
    return f"{parts.bidder}+{parts.player}:{samples}" if parts.kind.samples else name


@cache
def context_of(bot: str, human_partner: bool) -> Context:
    """The curves that a nil trains. An imported one, or one with no bot's name, trains Strong's."""
    is_ours = bot and not bot.startswith(IMPORTED)
    return Context(read_bot(bot).kind.curves, human_partner) if is_ours else Context()

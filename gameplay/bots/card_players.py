"""The card players. To add one, write its function in a file of its own and give it a row here.

Tables, the coach and the arena know a player only by its row.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from bidding.curves.features import REFERENCE_PLAYER, SEARCH
from gameplay.bots.choice import Choice
from gameplay.bots.net.player import play_by_net
from gameplay.bots.packed import PackedBot
from gameplay.bots.quirky import play_with_quirks
from gameplay.bots.search.results import weigh_by_search
from gameplay.bots.search.search import play_by_search
from gameplay.bots.search.settings import FULL_BUDGET, QUICK_SETTINGS
from gameplay.bots.srp import play_by_srp
from gameplay.bots.uct import play_by_uct
from gameplay.bots.weighing import Weighing
from gameplay.bots.wrp import play_by_wrp, play_by_wrp_low
from spades.board import View
from spades.chance import Dice
from spades.errors import MalformedError
from spades.position import Position

Choose = Callable[[PackedBot, View, Dice], Choice]
Weigh = Callable[[PackedBot, Position, Dice], Weighing]

SAMPLES = r"(:(?P<samples>[1-9]\d{0,8}))?"
"""The `budget` of a player that counts its effort in samples, as in `search:100`."""


@dataclass(frozen=True)
class CardPlayerKind:
    name: str
    choose: Choose
    """A `jitable` function that picks a legal card for the seat in turn."""
    curves: str = REFERENCE_PLAYER
    """The card player whose success curves it bids by, and whose curves its nils train."""
    budget: str = ""
    """A pattern for what may follow the name. Its groups are named for the fields of `BotName`."""
    is_slow: bool = False
    """Whether a card takes it more than some microseconds.

    A table then has it think on another thread, as far as the governor allows, and the arena shares
    its games out a few at a time.
    """
    settings: Mapping[str, float] = field(default_factory=dict, compare=False)
    """How its search differs from Expert's."""
    samples: int = 0
    """Its full budget, if its `budget` is `SAMPLES`. A busy server gives it a share of that."""
    fallback: str = "quick"
    """The quick player that takes a slow one's place when a server has no time for it."""
    weigh: Weigh | None = None
    """Chooses as `choose` does, and says how each card fared. The coach needs it.

    It must weigh every legal card if the bot's `weighs_every_card` setting is on.
    """


CARD_PLAYERS = (
    CardPlayerKind("srp", play_by_srp),
    CardPlayerKind("wrp", play_by_wrp, curves="wrp"),
    CardPlayerKind("net", play_by_net, curves=SEARCH),
    CardPlayerKind(
        "search",
        play_by_search,
        curves=SEARCH,
        budget=SAMPLES,
        is_slow=True,
        samples=FULL_BUDGET,
        weigh=weigh_by_search,
    ),
    CardPlayerKind(
        "uct",
        play_by_uct,
        budget=r"(?P<uct_tricks>0?[1-9]|1[0-3])"
        r"(:(?P<iterations>0*[1-9]\d{0,8})|:(?P<seconds>\d+(\.\d+)?)s)?",
        is_slow=True,
        fallback="srp",
    ),
    CardPlayerKind("wrp-low", play_by_wrp_low, curves="wrp"),
    CardPlayerKind("quick", play_by_search, curves=SEARCH, settings=QUICK_SETTINGS),
    CardPlayerKind("quirky", play_with_quirks),
)
"""These are compiled into whole games."""

_registered: dict[str, CardPlayerKind] = {}


def register(kind: CardPlayerKind) -> None:
    """Add a card player to this process. It is asked from Python, one card at a time."""
    if any(one.name == kind.name for one in all_card_players()):
        raise MalformedError(f"there is a card player called {kind.name!r} already")
    _registered[kind.name] = kind


def all_card_players() -> list[CardPlayerKind]:
    return [*CARD_PLAYERS, *_registered.values()]

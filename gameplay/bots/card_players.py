"""The card players. To add one, write its function in a file of its own and give it a row here."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from bidding.curves.features import REFERENCE_PLAYER, SEARCH
from gameplay.bots.choice import Choice
from gameplay.bots.net.player import play_by_net
from gameplay.bots.packed import PackedBot
from gameplay.bots.search.search import play_by_search
from gameplay.bots.search.settings import QUICK_SETTINGS
from gameplay.bots.srp import play_by_srp
from gameplay.bots.uct import play_by_uct
from gameplay.bots.wrp import play_by_wrp, play_by_wrp_low
from spades.board import View
from spades.chance import Dice

Choose = Callable[[PackedBot, View, Dice], Choice]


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
    """Whether the arena should share its games out a few at a time."""
    settings: Mapping[str, float] = field(default_factory=dict, compare=False)
    """How its search differs from Expert's."""


CARD_PLAYERS = (
    CardPlayerKind("srp", play_by_srp),
    CardPlayerKind("wrp", play_by_wrp, curves="wrp"),
    CardPlayerKind("net", play_by_net, curves=SEARCH),
    CardPlayerKind(
        "search",
        play_by_search,
        curves=SEARCH,
        budget=r"(:(?P<samples>[1-9]\d{0,8}))?",
        is_slow=True,
    ),
    CardPlayerKind(
        "uct",
        play_by_uct,
        budget=r"(?P<uct_tricks>0?[1-9]|1[0-3])"
        r"(:(?P<iterations>0*[1-9]\d{0,8})|:(?P<seconds>\d+(\.\d+)?)s)?",
        is_slow=True,
    ),
    CardPlayerKind("wrp-low", play_by_wrp_low, curves="wrp"),
    CardPlayerKind("quick", play_by_search, curves=SEARCH, settings=QUICK_SETTINGS),
)

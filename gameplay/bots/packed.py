"""A bot as compiled code takes it."""

from bidding.packed import Bidder
from gameplay.bots.habits.packed import CardHabits
from gameplay.bots.search.settings import Settings
from gameplay.bots.weights import Weights
from spades.compiled import Record
from spades.rules import PackedRules


class CardPlayer(Record):
    row: int
    """Its place in `CARD_PLAYERS`. The other fields are settings that some of those read."""
    uct_tricks: int
    """X in UCT(X): the last so many tricks are searched."""
    iterations: int
    weights: Weights
    search: Settings
    """The settings of Expert's search."""
    net: int
    """The address of the network, for the players that use it."""
    habits: CardHabits
    """How people play. `Bidder.habits` says which seats they hold."""


class PackedBot(Record):
    bidder: Bidder
    player: CardPlayer
    is_misled: bool
    """Whether it is shown `believed` in place of the game's rules, to measure a rule's worth."""
    believed: PackedRules

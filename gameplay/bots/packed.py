"""A bot as compiled code takes it."""

from bidding.packed import Bidder
from gameplay.bots.search.settings import Settings
from gameplay.bots.weights import Weights
from spades.compiled import Record


class CardPlayer(Record):
    is_weak: bool
    uct_tricks: int
    """X in UCT(X): the last so many tricks are searched."""
    iterations: int
    weights: Weights
    search: Settings
    """Expert's. With no samples it is SRP."""


class PackedBot(Record):
    bidder: Bidder
    player: CardPlayer

"""A bot as compiled code takes it."""

from typing import Annotated

from bidding.packed import Bidder
from gameplay.bots.habits.packed import CardHabits
from gameplay.bots.search.settings import Settings
from gameplay.bots.weights import Weights
from spades.compiled import Array, Record
from spades.rules import PackedRules

STYLES = 6


class Expected(Record):
    """How a seat is expected to play its cards."""

    styles: Annotated[Array[float], STYLES]
    """The chance that it plays a round in each `Style`."""
    habits: CardHabits
    """How it plays in the style `HABITS`."""
    low_ducks: float
    """The chance that a duck of its nil is not its highest, and so says little of its hand."""


class CardQuirks(Record):
    """Each is the chance of something at each turn. With none, the quirky player is SRP."""

    like_net: float
    like_wrp: float
    grabs: float
    """That it plays naively for the trick, with no nil to think of."""
    forgets_to_cover: float
    """The same while partner is on a nil, and next while an opponent is."""
    forgets_to_attack: float
    plays_high: float
    """That a naive card is the highest that would do, and next that it beats partner's."""
    overtakes: float
    ducks_low: float
    carelessness: float
    """That it plays any card of the suit that wins or loses as the right one does."""
    noise: float
    """That it plays any legal card."""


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
    places: Annotated[Array[Expected], 4]
    """The first is for a seat of which nothing is known, and the others are clockwise from ours."""
    quirks: CardQuirks


class PackedBot(Record):
    bidder: Bidder
    player: CardPlayer
    is_misled: bool
    """Whether it is shown `believed` in place of the game's rules, to measure a rule's worth."""
    believed: PackedRules

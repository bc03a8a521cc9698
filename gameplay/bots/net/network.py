"""The network's layers, and the file that holds their weights.

Each suit's facts are summed up first, then the whole table with them, and then each card in the
light of the table and of its own suit. The three side suits share their weights.
"""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Annotated, Any
from zipfile import BadZipFile

import numpy as np

from bidding.layers import add_product, save_layers
from gameplay.bots.net.facts import CARD_ROWS, SUIT_ROWS, TABLE_ROWS, Inputs, Scene
from gameplay.bots.net.stakes import STAKES
from spades.cards import SPADES, Suit
from spades.compiled import Array, Record, jitable
from spades.compiler.addresses import new_address, record_at
from spades.compiler.vectors import (
    Floats,
    Vector,
    load,
    load_row,
    rectified,
    store,
    total,
    zeros_like,
)
from spades.errors import MalformedError

NET_FILE = Path(__file__).parent / "weights.npz"

_SUIT, _TABLE, _CARD, _LAST = 48, 96, 96, 32
"""How many units each layer has."""


class Net(Record):
    suit_facts: Annotated[Array[np.float32], SUIT_ROWS, _SUIT]
    table_facts: Annotated[Array[np.float32], TABLE_ROWS, _TABLE]
    stakes: Annotated[Array[np.float32], STAKES, _TABLE]
    spades: Annotated[Array[np.float32], _SUIT, _TABLE]
    side_suits: Annotated[Array[np.float32], _SUIT, _TABLE]
    card_facts: Annotated[Array[np.float32], CARD_ROWS, _CARD]
    table: Annotated[Array[np.float32], _TABLE, _CARD]
    own_suit: Annotated[Array[np.float32], _SUIT, _CARD]
    card: Annotated[Array[np.float32], _CARD, _LAST]
    last_bias: Annotated[Array[np.float32], _LAST]
    last: Annotated[Array[np.float32], _LAST]


class SuitUnits(Record):
    values: Annotated[Array[np.float32], _SUIT]


class SceneUnits(Record):
    suits: Annotated[Array[SuitUnits], 4]
    side_suits: Annotated[Array[np.float32], _SUIT]
    table: Annotated[Array[np.float32], _TABLE]
    for_any_card: Annotated[Array[np.float32], _CARD]
    """The table's part of each card's sum."""
    for_suit: Annotated[Array[np.float32], _CARD]
    """The same, with the part of the suit that `see_suit` was last given."""


class CardUnits(Record):
    card: Annotated[Array[np.float32], _CARD]
    last: Annotated[Array[np.float32], _LAST]


NET = Net.layout()


@jitable
def see_scene(net: Net, scene: Scene, units: SceneUnits) -> None:
    side_suits = zeros_like(units.side_suits)
    for suit in range(4):
        values = units.suits[suit].values
        summed = rectified(_add_facts(zeros_like(values), net.suit_facts, scene.suits[suit]))
        store(values, summed)
        if suit != SPADES:
            side_suits = side_suits + summed
    store(units.side_suits, side_suits)
    table = _add_facts(zeros_like(units.table), net.table_facts, scene.table)
    table = _add_product(table, net.stakes, scene.stakes)
    table = _add_product(table, net.spades, units.suits[SPADES].values)
    store(units.table, rectified(_add_product(table, net.side_suits, units.side_suits)))
    store(units.for_any_card, _add_product(zeros_like(units.for_any_card), net.table, units.table))


@jitable
def see_suit(net: Net, units: SceneUnits, suit: Suit) -> None:
    """Prepare to value this suit's cards. Call `see_scene` first."""
    summed = _add_product(load(units.for_any_card), net.own_suit, units.suits[suit].values)
    store(units.for_suit, summed)


@jitable
def see_card(net: Net, scene: SceneUnits, facts: Inputs, units: CardUnits) -> float:
    """The card's value. Only its difference from another card's has a meaning."""
    store(units.card, rectified(_add_facts(load(scene.for_suit), net.card_facts, facts)))
    last = rectified(_add_product(load(net.last_bias), net.card, units.card))
    store(units.last, last)
    return float(total(last * load(net.last)))


@jitable
def _add_facts(summed: Vector, weights: Floats, facts: Inputs) -> Vector:
    for fact in range(facts.count):
        summed = summed + load_row(weights, facts.rows[fact])
    return summed


@jitable
def _add_product(summed: Vector, weights: Floats, inputs: Floats) -> Vector:
    return add_product(summed, weights, 0, inputs, len(inputs))


def save_net(path: Path, address: int, made_by: str) -> None:
    net: Any = record_at(NET, address)
    save_layers(path, {name: net[name] for name in net.dtype.names}, made_by)


@contextmanager
def reading_arrays(path: Path, what: str) -> Iterator[Any]:
    """Open a file of NumPy arrays. Raises MalformedError if it turns out not to be `what`."""
    try:
        with path.open("rb") as file, np.load(file) as stored:
            yield stored
    except (OSError, EOFError, KeyError, TypeError, ValueError, BadZipFile, zlib.error) as error:
        cause = getattr(error, "strerror", None) or f"it is not {what}"
        raise MalformedError(f"cannot read {path}: {cause}") from None


def read_net(path: Path, address: int) -> str:
    """Set the network at this address to the file's, and return the commands that made it."""
    net: Any = record_at(NET, address)
    with reading_arrays(path, "a network that fit_net wrote") as stored:
        for name in net.dtype.names:
            net[name] = stored[name].reshape(net[name].shape)
        return str(stored["made_by"])


@cache
def shipped_net() -> int:
    """The address of the shipped network, which every bot of the process shares."""
    address = new_address(NET)
    read_net(NET_FILE, address)
    return address

"""Teaching the network: the gradient of its loss, and Adam's steps.

The loss is a regression on the cards' worths, in which a card counts by the chance that the network
would play it. Its gradient is that of a policy's expected worth, with a bonus for entropy.

The gradient is worked out here because the inputs are sparse and most units are 0. A library's
dense layers would spend most of their time on those.
"""

from math import exp, sqrt
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray

from gameplay.bots.net.facts import Inputs
from gameplay.bots.net.network import (
    NET,
    CardUnits,
    Net,
    SceneUnits,
    see_card,
    see_scene,
    see_suit,
)
from gameplay.training.card_lessons import MOST_CARDS, Example
from spades.bits import lowest
from spades.cards import SPADES
from spades.compiled import Array, Record, compiled, jitable, on_stack
from spades.compiler.addresses import floats_at, new_address, record_at
from spades.compiler.vectors import (
    MASK_WIDTH,
    Floats,
    Vector,
    load,
    load_row,
    nonzero,
    store,
    store_row,
    total,
    zeros_like,
)

BATCH = 1024
TEMPERATURE = 0.2
LEAST_WEIGHT = 0.03
"""Every card counts a little, so that the network also knows by how much a bad one is worse."""
_DECAY = 0.07
_MOMENTA = 0.9, 0.998
_AVERAGING = 0.999
_FIRST_SPREAD_OF_FACTS = 0.12

Parameters = NDArray[np.float32]


class _Pass(Record):
    """The units for one example, and the slope of the loss at each."""

    scene: SceneUnits
    cards: Annotated[Array[CardUnits], MOST_CARDS]
    values: Annotated[Array[float], MOST_CARDS]
    slopes: Annotated[Array[float], MOST_CARDS]
    scene_slopes: SceneUnits
    card_slopes: CardUnits


_PASS = _Pass.layout()


class CardLearner:
    """A network in training. `average` is the one to play: its weights over the last steps."""

    def __init__(self, seed: int) -> None:
        self.net, self.average, self._gradient = (new_address(NET) for _ in range(3))
        self.momenta = np.zeros((2, len(floats_at(self.net))), np.float32)
        self.steps = 0
        random = np.random.default_rng(seed)
        net: Any = record_at(NET, self.net)
        for name in net.dtype.names:
            shape = net[name].shape
            spread = _FIRST_SPREAD_OF_FACTS if name.endswith("facts") else sqrt(1 / shape[0])
            net[name] = random.normal(0, spread if len(shape) == 2 else 0.02, shape)
        floats_at(self.average)[:] = floats_at(self.net)

    def learn(self, examples: Any, order: NDArray[np.int64], rate: float) -> None:
        """Take a step for each `BATCH` of the examples with these indices."""
        arrays = floats_at(self.net), floats_at(self.average), floats_at(self._gradient)
        for start in range(0, len(order), BATCH):
            self.steps += 1
            add_gradients(self.net, self._gradient, examples, order[start : start + BATCH])
            _step(arrays, (self.momenta[0], self.momenta[1]), rate, self.steps)


@compiled
def _step(
    arrays: tuple[Parameters, Parameters, Parameters],
    momenta: tuple[Parameters, Parameters],
    rate: float,
    steps: int,
) -> None:
    """One step of Adam with decay, which also clears the gradient."""
    (weights, average, gradient), (mean, square) = arrays, momenta
    step = np.float32(rate * sqrt(1 - _MOMENTA[1] ** steps) * min(steps / 100, 1))
    kept, mixed = np.float32(1 - rate * _DECAY), np.float32(max(1 - _AVERAGING, 5 / (steps + 4)))
    for index in range(len(weights)):
        # The tiny term keeps unused rows' momenta from becoming denormal numbers, which are slow.
        slope = gradient[index] + np.float32(1e-12)
        mean[index] += np.float32(1 - _MOMENTA[0]) * (slope - mean[index])
        square[index] += np.float32(1 - _MOMENTA[1]) * (slope * slope - square[index])
        change = step * mean[index] / (np.sqrt(square[index]) + np.float32(0.02))
        weights[index] = kept * weights[index] - change
        average[index] += mixed * (weights[index] - average[index])
        gradient[index] = 0


@compiled
def add_gradients(address: int, gradient_address: int, examples: Any, rows: Any) -> None:
    """Add the gradient of each example in these rows to the record at `gradient_address`."""
    net, gradient = record_at(NET, address), record_at(NET, gradient_address)
    for index in range(len(rows)):
        row, work = rows[index], on_stack(_PASS)
        _forward(net, examples[row], work)
        _find_slopes(examples[row], work)
        _backward(net, gradient, examples[row], work)


@jitable
def _forward(net: Net, example: Example, work: _Pass) -> None:
    see_scene(net, example.scene, work.scene)
    for entry in range(example.count):
        if entry == 0 or example.suits[entry] != example.suits[entry - 1]:
            see_suit(net, work.scene, example.suits[entry])
        work.values[entry] = see_card(net, work.scene, example.cards[entry], work.cards[entry])


@jitable
def _find_slopes(example: Example, work: _Pass) -> None:
    top, odds = work.values[0], 0.0
    for entry in range(example.count):
        top = max(top, work.values[entry])
    for entry in range(example.count):
        work.slopes[entry] = exp((work.values[entry] - top) / TEMPERATURE)
        odds += work.slopes[entry]
    weights = mean_error = 0.0
    for entry in range(example.count):
        work.slopes[entry] = work.slopes[entry] / odds + LEAST_WEIGHT
        weights += work.slopes[entry]
        mean_error += work.slopes[entry] * float(work.values[entry] - example.worths[entry])
    for entry in range(example.count):
        work.slopes[entry] *= work.values[entry] - example.worths[entry] - mean_error / weights


@jitable
def _backward(net: Net, gradient: Net, example: Example, work: _Pass) -> None:
    units, slopes, scene = work.scene, work.scene_slopes, example.scene
    for entry in range(example.count):
        by_card = _through_card(net, gradient, work.cards[entry], work, entry)
        _back_to_facts(gradient.card_facts, example.cards[entry], by_card)
        store(slopes.for_suit, load(slopes.for_suit) + by_card)
        suit = example.suits[entry]
        if entry + 1 == example.count or example.suits[entry + 1] != suit:
            by_suit, values = load(slopes.for_suit), units.suits[suit].values
            _back(net.own_suit, gradient.own_suit, values, slopes.suits[suit].values, by_suit)
            store(slopes.for_any_card, load(slopes.for_any_card) + by_suit)
            store(slopes.for_suit, zeros_like(slopes.for_suit))
    _back(net.table, gradient.table, units.table, slopes.table, load(slopes.for_any_card))

    by_table, spades = load(slopes.table), units.suits[SPADES].values
    _back_to_facts(gradient.table_facts, scene.table, by_table)
    _add_to_rows(gradient.stakes, scene.stakes, by_table)
    _back(net.spades, gradient.spades, spades, slopes.suits[SPADES].values, by_table)
    _back(net.side_suits, gradient.side_suits, units.side_suits, slopes.side_suits, by_table)
    for suit in range(4):
        values, by_suit = units.suits[suit].values, slopes.suits[suit].values
        for unit in range(len(values) if suit != SPADES else 0):
            by_suit[unit] += slopes.side_suits[unit] if values[unit] else np.float32(0)
        _back_to_facts(gradient.suit_facts, scene.suits[suit], load(by_suit))


@jitable
def _through_card(net: Net, gradient: Net, units: CardUnits, work: _Pass, entry: int) -> Vector:
    """Add the last layers' gradients for one card, and return the slopes at the card's sum."""
    slope, slopes = np.float32(work.slopes[entry]), work.card_slopes
    store(gradient.last, load(gradient.last) + load(units.last) * slope)
    for unit in range(len(units.last)):
        slopes.last[unit] = slope * net.last[unit] if units.last[unit] else np.float32(0)
    store(gradient.last_bias, load(gradient.last_bias) + load(slopes.last))
    store(slopes.card, zeros_like(slopes.card))
    _back(net.card, gradient.card, units.card, slopes.card, load(slopes.last))
    return load(slopes.card)


@jitable
def _back(
    weights: Floats, gradient: Floats, inputs: Floats, input_slopes: Floats, slopes: Vector
) -> None:
    """Pass the slopes back through a layer, to its weights and to the inputs that were not 0."""
    for start in range(0, len(inputs), MASK_WIDTH):
        active = nonzero(inputs, start)
        while active:
            row = start + lowest(active)
            store_row(gradient, row, load_row(gradient, row) + slopes * inputs[row])
            input_slopes[row] += total(load_row(weights, row) * slopes)
            active &= active - 1


@jitable
def _add_to_rows(gradient: Floats, inputs: Floats, slopes: Vector) -> None:
    active = nonzero(inputs, 0)
    while active:
        row = lowest(active)
        store_row(gradient, row, load_row(gradient, row) + slopes * inputs[row])
        active &= active - 1


@jitable
def _back_to_facts(gradient: Floats, facts: Inputs, slopes: Vector) -> None:
    for fact in range(facts.count):
        store_row(gradient, facts.rows[fact], load_row(gradient, facts.rows[fact]) + slopes)

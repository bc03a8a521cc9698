"""Fitting people's habits to their moves, and measuring how well habits predict moves."""

from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from bidding.bis.regular_takes import TYPICAL_BID
from bidding.bis.success_curves import BIDS
from bidding.curves.features import Floats
from bidding.habits.forecast import next_bid_traits
from bidding.habits.model import Habits
from bidding.habits.packed import ENDING_TRAITS, HAND_FACTS, NEXT_BID_TRAITS, SLIP
from gameplay.bots.bot import Bot
from gameplay.bots.habits.packed import ON_NIL, SITUATIONS, TRAIT_VALUES, TRAITS, TRICK_STATES
from gameplay.training.choices import Choices, dense_choices
from gameplay.training.people_moves import Moves, describe_moves
from spades.board import NIL, NO_BID
from spades.cards import HAND_SIZE
from spades.round import Round
from spades.seats import SEATS, Seat

BIDDING, CARDS, FORECAST = ("nil", "tricks"), ("cards",), ("next_bid", "endings")
"""The names of the parts of the habits, by what they predict."""

_SPREADS = {
    "nil": [1.0] * HAND_FACTS,
    "tricks": [1.0] * (HAND_FACTS + BIDS + 1),
    "next_bid": [0.5] * NEXT_BID_TRAITS,
    "endings": [0.2] * ENDING_TRAITS,
}
"""How far from 0 each weight is expected to be."""
_ALL_SITUATIONS, _LIKE_SITUATIONS, _ONE_SITUATION = 0.7, 0.5, 0.4
"""The same for the parts of a card's weight, by how many situations share them."""


class PersonsRound(NamedTuple):
    game: int
    played: Round
    """It must have plain nils."""
    person: Seat
    people: list[Seat]
    claimed_at: int | None = None


def moves_of(rounds: Iterable[PersonsRound], most: int) -> Any:
    """An array of `Moves`, with an entry for each of the rounds."""
    moves, expert, made = Moves.many(most), Bot("expert"), 0
    for made, (game, played, person, people, claimed_at) in enumerate(rounds, 1):
        others = [seat for seat in SEATS if seat not in people] or [
            seat for seat in SEATS if seat != person
        ]
        seats = (
            person,
            others[(played.hands[person] % 1009) % len(others)],
            sum(1 << seat for seat in people),
        )
        moves["claimed_at"][made - 1] = claimed_at or 0
        describe_moves(
            expert.packed(played.rules), played.board, played.hands, seats, moves[made - 1 :]
        )
        moves["game"][made - 1] = game
    return moves[:made]


class HabitFitter:
    """Fits habits to examples that are `Moves`. Each array of losses has one entry an example."""

    def __init__(self, moves: Any) -> None:
        self._moves = moves
        self._choices = {
            "nil": _nil_or_not(moves),
            "tricks": _regular_bids(moves),
            "cards": _cards(moves),
            "next_bid": _next_bids(moves),
            "endings": _foreseen(moves["ending_traits"], moves["endings"], moves["ending"]),
        }

    def fit(self, examples: int) -> Habits:
        """The habits of the first so many examples."""
        fitted = {
            part: choices.of_first(examples).fit(_spread(part)).round(3)
            for part, choices in self._choices.items()
        }
        fitted["tricks"], fitted["by_bid"] = np.split(fitted["tricks"], [HAND_FACTS])
        fitted["cards"] = fitted["cards"].reshape(SITUATIONS, TRAIT_VALUES)
        return Habits({part: weights.tolist() for part, weights in fitted.items()})

    def count(self, parts: tuple[str, ...]) -> Floats:
        """How many bids, cards or forecasts each example has."""
        if parts == BIDDING:
            return np.asarray(1.0 * (self._moves["bid"] != NO_BID))
        owners = np.concatenate([self._choices[part].owners for part in parts])
        return np.bincount(owners, minlength=len(self._moves)).astype(float)

    def losses(self, habits: Habits | None, parts: tuple[str, ...]) -> Floats:
        """The log-losses of these parts. With no habits, they are those of the shipped Expert."""
        if habits is None and parts == BIDDING:
            return np.asarray(self._moves["bid_loss"])
        if habits is None and parts == CARDS:
            # It has two ways to read cards, and is credited with the better.
            return np.asarray(min(self._moves["card_losses"].T, key=np.sum))
        slip, examples = SLIP * (parts != FORECAST), len(self._moves)
        each = [
            self._choices[part].losses(_weights(habits, part), examples, slip) for part in parts
        ]
        return np.asarray(np.sum(each, axis=0))


def _weights(habits: Habits | None, part: str) -> Floats:
    if habits is None:
        return np.zeros(_spread(part).shape[0])
    names = (part, "by_bid") if part == "tricks" else (part,)
    return np.concatenate([np.ravel(habits.weights[name]) for name in names])


@cache
def _spread(part: str) -> sparse.csr_array:
    if part != "cards":
        return sparse.csr_array(sparse.diags_array(_SPREADS[part]))
    aim, place = np.divmod(np.arange(SITUATIONS), TRICK_STATES)
    duty = np.where(place == 0, 0, 1 + (place - 1) // 3 % 2)  # Leading, following, or void.
    shared = [
        (_ALL_SITUATIONS, 0 * aim),
        (_LIKE_SITUATIONS, 2 * duty + (aim == ON_NIL)),
        (_LIKE_SITUATIONS, 3 * aim + duty),
        (_LIKE_SITUATIONS, 2 * place + (aim == ON_NIL)),
        (_ONE_SITUATION, np.arange(SITUATIONS)),
    ]
    groups = np.hstack([size * np.eye(group.max() + 1)[group] for size, group in shared])
    return sparse.csr_array(sparse.kron(sparse.csr_array(groups), sparse.eye_array(TRAIT_VALUES)))


def _is_legal(moves: Any) -> Any:
    return (moves["legal_bids"][:, None] >> np.arange(BIDS) & 1) == 1


def _nil_or_not(moves: Any) -> Choices:
    is_nil = np.array([0.0, 1.0])
    return dense_choices(
        moves["facts"]["values"][:, None] * is_nil[:, None],
        moves["first_guesses"][:, :1] * is_nil,
        _is_legal(moves)[:, [NIL, NIL]],
        (moves["bid"] == NIL).astype(int),
    )


def _regular_bids(moves: Any) -> Choices:
    size = np.arange(BIDS)[:, None] - TYPICAL_BID
    by_bid = np.hstack([np.eye(BIDS), size**2 / 2]).astype(np.float32)
    by_facts = (moves["facts"]["values"][:, None] * size).astype(np.float32)
    features = np.concatenate(
        [by_facts, np.broadcast_to(by_bid, (len(moves), *by_bid.shape))], axis=2
    )
    offered = _is_legal(moves) & (np.arange(BIDS) != NIL) & (moves["bid"] > NIL)[:, None]
    return dense_choices(features, moves["first_guesses"], offered, moves["bid"])


def _next_bids(moves: Any) -> Choices:
    traits = np.array([next_bid_traits(bid) for bid in range(BIDS)])
    return _foreseen(
        np.broadcast_to(traits, (len(moves), *traits.shape)), moves["next_bids"], moves["bid"]
    )


def _foreseen(traits: Floats, chances: Floats, chosen: Any) -> Choices:
    offered = chances > 0
    return dense_choices(traits, np.log(np.where(offered, chances, 1)), offered, chosen)


def _cards(moves: Any) -> Choices:
    was_choice = moves["cards"]["count"] > 0
    turns = moves["cards"][was_choice]
    offered = np.arange(HAND_SIZE) < turns["count"][:, None]
    starts = turns["situation"].astype(np.int32).repeat(turns["count"]) * TRAIT_VALUES
    columns = (turns["traits"][offered] + starts[:, None]).ravel()
    rows = np.arange(len(starts) + 1, dtype=np.int32) * TRAITS
    shape = len(starts), SITUATIONS * TRAIT_VALUES
    return Choices(
        sparse.csr_array((np.ones(len(columns)), columns, rows), shape),
        np.zeros(len(starts)),
        turns["count"].astype(int),
        turns["chosen"].astype(int),
        was_choice.nonzero()[0],
    )

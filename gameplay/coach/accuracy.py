"""Accuracy: how much win chance a player gives away for each choice, beside the coach's move."""

from collections.abc import Iterable
from typing import Any

from gameplay.bots.bot import level_bot
from gameplay.bots.names import LEVELS
from gameplay.coach.verdicts import BidVerdict, CardVerdict
from spades.board import Bid
from spades.cards import Card
from spades.chance import seeded

OWN = "own"
Accuracy = dict[str, dict[str, float]]
"""For "bids" and "cards": the count of "choices", and the mean for `OWN` and for each level."""


def given_away(verdict: BidVerdict | CardVerdict, move: Bid | Card) -> dict[str, float]:
    """The win chance that the move gives away, and that each level's would in its place."""
    at, dice = verdict.position, seeded(verdict.position.hand, 1 << 20)
    if isinstance(verdict, BidVerdict):
        best, moves = verdict.advice.bid, {one: level_bot(one).bid(at).call.bid for one in LEVELS}
    else:
        # On the coach's own deals, Expert would share its errors.
        best, moves = verdict.card, {one: level_bot(one).play(at, dice).card for one in LEVELS}
    return {
        who: round(max(verdict.chance(best) - verdict.chance(made), 0.0), 4)
        for who, made in {OWN: move, **moves}.items()
    }


def accuracy_of(moves: Iterable[dict[str, Any]]) -> Accuracy:
    """The means over some moves of a review."""
    choices: dict[str, list[dict[str, float]]] = {}
    for move in moves:
        if "given_away" in move:
            choices.setdefault("bids" if "bid" in move else "cards", []).append(move["given_away"])
    return {
        kind: {"choices": len(made)}
        | {who: sum(one[who] for one in made) / len(made) for who in made[0]}
        for kind, made in choices.items()
    }

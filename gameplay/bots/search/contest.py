"""The candidate cards, and how each has fared over the same deals."""

from math import sqrt
from typing import Annotated

from gameplay.bots.counting import Turn
from gameplay.bots.search.settings import Settings
from gameplay.bots.search.trust import gain_required
from spades.bits import lowest
from spades.cards import HAND_SIZE, NO_CARD, Card, Cards, above, below, holds, only
from spades.compiled import Array, Record, jitable

NATURAL = 0
"""The index of the natural card: the one that SRP would play, which is the first candidate."""
_NIL_SLACK = 0.01
"""How much more often than after the natural card our nil may seem to fail, through noise."""


class Candidate(Record):
    card: int
    equals: int
    """The card and those in sequence with it, which are all equally good to play."""
    gain_required: float
    """How far it must beat the natural card, in win chance, to be played instead."""
    is_dropped: bool
    latest: float
    """What playing the card was worth in the latest deal."""

    # The rest are totals over the deals, in which each deal counts by its weight.
    weight: float
    worth: float
    products: Annotated[Array[float], HAND_SIZE]
    """The sums of its worth times each candidate's, which give the error of their difference."""
    made: float
    they_made: float
    nils_lost: float
    their_nils_lost: float
    tricks: float


class Contest(Record):
    entries: int
    candidates: Annotated[Array[Candidate], HAND_SIZE]
    is_exact: bool


@jitable
def enter_cards(contest: Contest, turn: Turn, natural: Card) -> None:
    card = natural
    left = turn.legal
    while card != NO_CARD:
        candidate = contest.candidates[contest.entries]
        candidate.card, candidate.equals = card, _equals(turn, card)
        candidate.gain_required = gain_required(turn, card)
        contest.entries += 1
        left &= ~candidate.equals
        card = lowest(left)


@jitable
def _equals(turn: Turn, card: Card) -> Cards:
    between = turn.unseen | (only(turn.board.winning_card) if turn.board.led else 0)
    equals = only(card)
    others = turn.legal & (above(card) | below(card))
    while others:
        another = lowest(others)
        others ^= only(another)
        if not between & above(min(card, another)) & below(max(card, another)):
            equals |= only(another)
    return equals


def entry_of(contest: Contest, card: Card) -> int:
    return next(n for n in range(contest.entries) if holds(contest.candidates[n].equals, card))


@jitable
def close_deal(contest: Contest, weight: float) -> None:
    for entry in range(contest.entries):
        candidate = contest.candidates[entry]
        if not candidate.is_dropped:
            candidate.weight += weight
            candidate.worth += weight * candidate.latest
            for rival in range(contest.entries):
                product = candidate.latest * contest.candidates[rival].latest
                candidate.products[rival] += weight * product


@jitable
def gain(contest: Contest, entry: int, rival: int) -> tuple[float, float]:
    """Return the mean worth of `entry` less that of `rival`, and its standard error.

    Neither candidate may have been dropped.
    """
    one, another = contest.candidates[entry], contest.candidates[rival]
    mean = (one.worth - another.worth) / one.weight
    squares = (one.products[entry] - 2 * one.products[rival] + another.products[rival]) / one.weight
    return mean, 0.0 if contest.is_exact else sqrt(max(squares - mean * mean, 0.0) / one.weight)


@jitable
def leader(contest: Contest) -> int:
    """The index of the best candidate that a partner could trust.

    It must beat the natural card by its `gain_required`, and must not lose our nil more often.
    """
    natural = contest.candidates[NATURAL]
    best = NATURAL
    for entry in range(1, contest.entries):
        candidate = contest.candidates[entry]
        keeps_nil = candidate.nils_lost <= natural.nils_lost + _NIL_SLACK * natural.weight
        if candidate.is_dropped or not keeps_nil:
            continue
        is_justified = gain(contest, entry, NATURAL)[0] > candidate.gain_required
        if is_justified and gain(contest, entry, best)[0] > 0:
            best = entry
    return best


@jitable
def drop_laggards(contest: Contest, settings: Settings) -> int:
    """Drop the candidates that are clearly behind the leader, and return how many remain.

    The natural card always remains, since it is the one to beat.
    """
    best = leader(contest)
    remaining = 1
    for entry in range(1, contest.entries):
        if not contest.candidates[entry].is_dropped:
            mean, error = gain(contest, entry, best)
            contest.candidates[entry].is_dropped = mean + settings.drop_at * error < 0
            remaining += not contest.candidates[entry].is_dropped
    return remaining


@jitable
def verdict(contest: Contest, settings: Settings) -> int:
    best = leader(contest)
    mean, error = gain(contest, best, NATURAL)
    return best if mean > max(settings.least_gain, settings.sureness * error) else NATURAL

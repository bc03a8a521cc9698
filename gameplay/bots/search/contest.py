"""The candidate cards, and how each has fared over the same deals."""

from math import inf, sqrt
from typing import Annotated

from gameplay.bots.choice import chosen_card
from gameplay.bots.counting import Turn, equals, partner_on_live_nil
from gameplay.bots.net.player import Opinion
from gameplay.bots.search.settings import Settings
from gameplay.bots.trust import gain_for_passing_up_bag, gain_required
from spades.bits import lowest
from spades.board import tricks_left
from spades.cards import HAND_SIZE, Card, Cards, holds
from spades.compiled import Array, Record, jitable

NATURAL = 0
"""The index of the natural card: the one that `net` would play, which is the first candidate."""
_NIL_SLACK = 0.01
"""How much more often than after the natural card our nil may seem to fail, through noise."""
_ERROR_OF_ROLLOUTS = 0.3
"""The error that no number of deals removes, as a share of the network's."""
_FIRST_DEALS = 4
_MOST_ERRORS = 2
"""However little the network thinks of a card, a gain of this many of its errors outweighs that."""


class Candidate(Record):
    card: int
    equals: int
    """The card and those in sequence with it, which are all equally good to play."""
    gain_required: float
    """How far it must beat the natural card, in win chance, to be played instead."""
    expected_gain: float
    """How far the network expects it to beat the natural card, which is never above 0."""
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
    network_error: float
    """The usual error of an `expected_gain`."""
    journal: int
    """The address of a `Journal` that keeps how each deal went, or 0 to keep only the totals."""


@jitable
def enter_cards(contest: Contest, turn: Turn, opinion: Opinion, settings: Settings) -> None:
    """Enter the network's card, and then the few that it thinks nearly as good, best first.

    Late in a round SRP's card is entered too, since SRP counts where the network only guesses. So
    it is while partner's nil needs cover, since the network cannot tell how partner ducks.
    """
    is_unsure = tricks_left(turn.board) <= settings.net_tricks
    error = settings.late_network_error if is_unsure else settings.network_error
    most_cards = settings.late_cards if is_unsure else settings.most_cards
    if partner_on_live_nil(turn):
        is_unsure, error, most_cards = True, settings.cover_error, settings.cover_cards
    contest.network_error = error * opinion.unit
    left, entry = turn.legal, opinion.best
    while entry >= 0:
        card, behind = opinion.cards[entry], opinion.values[opinion.best] - opinion.values[entry]
        is_close = behind <= error and contest.entries < most_cards
        is_srps = is_unsure and card == chosen_card(opinion.by_srp)
        # A few deals cannot show the large gain that excuses a card which partner would question.
        is_excusable = settings.samples >= settings.chain or not gain_required(turn, card)
        is_wanted = (is_close or is_srps) and (is_excusable or not contest.entries)
        if is_wanted or settings.weighs_every_card:
            expected = -min(max(behind, 0.0), _MOST_ERRORS * error) * opinion.unit
            for_bag = gain_for_passing_up_bag(turn, card, opinion.by_srp)
            _enter(contest, turn, card, max(gain_required(turn, card), for_bag), expected)
        left &= ~equals(turn, card)
        entry = _best_of(opinion, left)
    while left and settings.weighs_every_card:
        _enter(contest, turn, lowest(left), inf, 0.0)
        left &= ~equals(turn, lowest(left))


@jitable
def _enter(contest: Contest, turn: Turn, card: Card, required: float, expected: float) -> None:
    candidate = contest.candidates[contest.entries]
    candidate.card, candidate.equals = card, equals(turn, card)
    candidate.gain_required, candidate.expected_gain = required, expected
    contest.entries += 1


@jitable
def _best_of(opinion: Opinion, cards: Cards) -> int:
    """The index of the card among these that the network values most, or -1 if it lists none."""
    best = -1
    for entry in range(opinion.count):
        is_better = best < 0 or opinion.values[entry] > opinion.values[best]
        best = entry if is_better and holds(cards, opinion.cards[entry]) else best
    return best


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
def _believed_gain(contest: Contest, entry: int) -> tuple[float, float]:
    """The candidate's gain over the natural card, by both network and deals, and its error.

    Each of the two counts in inverse proportion to the square of its own error.
    """
    candidate = contest.candidates[entry]
    mean, error = gain(contest, entry, NATURAL)
    # A few deals that happen to agree do not show that there is nothing to find.
    unseen = 0.0 if contest.is_exact else _FIRST_DEALS / candidate.weight
    of_deals = (error / contest.network_error) ** 2 + unseen**2 + _ERROR_OF_ROLLOUTS**2
    share = 1 / (1 + of_deals)
    believed = candidate.expected_gain + share * (mean - candidate.expected_gain)
    return believed, share * error + (1 - share) * contest.network_error


@jitable
def _merit(contest: Contest, entry: int) -> tuple[float, float]:
    """`_believed_gain`, less the gain that a partner would ask of the card."""
    believed, error = _believed_gain(contest, entry)
    return believed - contest.candidates[entry].gain_required, error


@jitable
def drop_laggards(contest: Contest, settings: Settings) -> int:
    """Drop the candidates that are clearly behind the natural card, and return how many remain."""
    remaining = 1
    for entry in range(1, contest.entries):
        if not contest.candidates[entry].is_dropped:
            merit, error = _merit(contest, entry)
            contest.candidates[entry].is_dropped = merit + settings.drop_at * error < 0
            remaining += not contest.candidates[entry].is_dropped
    return remaining


@jitable
def verdict(contest: Contest, settings: Settings) -> int:
    """The index of the best candidate that a partner could trust.

    It must beat the natural card by its `gain_required`, and by more if it risks a nil of ours.
    """
    natural = contest.candidates[NATURAL]
    best, most = NATURAL, settings.least_gain
    for entry in range(1, contest.entries):
        candidate = contest.candidates[entry]
        if not candidate.is_dropped:
            merit, error = _merit(contest, entry)
            risk = (candidate.nils_lost - natural.nils_lost) / natural.weight - _NIL_SLACK
            merit -= settings.price_of_nil * max(risk, 0.0)
            if merit > max(most, settings.sureness * error):
                best, most = entry, merit
    return best

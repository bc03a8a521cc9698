"""Guesses at the hidden hands, from what the seat in turn has seen."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from math import prod

import numpy as np

from bidding.curves.model import NilModel
from bidding.decide import decide_bid
from gameplay.bots.bot import Bot, level_bot
from gameplay.coach.verdicts import weighed_cards
from spades.board import BLIND_NIL, NIL, Bid, View, bid_nil
from spades.cards import HAND_SIZE, HIDDEN, Cards, each, only, rank_of
from spades.chance import Dice, seeded
from spades.dealing import Hands
from spades.errors import MalformedError, SpadesError
from spades.passing import Pass, known_to
from spades.phases import Phase
from spades.position import Position
from spades.replay import replay
from spades.round import Round
from spades.seats import SEATS, bidding_order, partner_of

_DEALS_FOR_BIDS = 2000
_FITS = 1.0, 0.3, 0.02
"""How well a hand explains a bid that is Strong's with it, one away from that, or anything else."""


def random_deals(position: Position, seed: int) -> Iterator[Hands]:
    """Deals without end, in which only the seat's own hand is as it was dealt."""
    unseen = np.array([only(card) for card in each(position.rules.pack.cards & ~position.hand)])
    random = np.random.default_rng(seed)
    while True:
        shuffled = random.permuted(np.tile(unseen, (1000, 1)), axis=1)
        for hands in shuffled.reshape(-1, len(SEATS) - 1, HAND_SIZE).sum(axis=2).tolist():
            yield (*hands[: position.seat], position.hand, *hands[position.seat :])


def bids_again(
    position: Position, seats: Sequence[Bot], dice: Dice
) -> Callable[[Hands], Iterator[tuple[Bid, Bid]]]:
    """A function that pairs each open bid so far with what these bots bid there on a deal."""
    rules, hidden = position.rules, [HIDDEN] * len(SEATS)
    order = bidding_order(position.dealer, by_side=rules.bids_by_side)
    earlier = [
        (
            order[made],
            seats[order[made]].packed(rules).bidder,
            bid,
            replay(rules, position.standing, position.dealer, hidden, position.bids[:made], ()),
        )
        for made, bid in enumerate(position.bids)
        if bid < BLIND_NIL
    ]
    return lambda hands: (
        (bid, decide_bid(bidder, View(hands[seat], board), dice).call.bid)
        for seat, bidder, bid, board in earlier
    )


def likely_hands(position: Position, model: NilModel) -> tuple[np.ndarray, np.ndarray]:
    """The cards that each seat may still hold, deal by deal, and how likely each deal is."""
    if position.phase == Phase.PLAYING and (
        trials := weighed_cards(position, model).contest.trials
    ):
        return trials.hands, trials.shares
    return _by_the_bids(position)


@lru_cache(maxsize=32)
def _by_the_bids(position: Position) -> tuple[np.ndarray, np.ndarray]:
    def fit(made: Bid, again: Bid) -> float:
        is_nil_apart = position.rules.nil and (made == NIL) != (again == NIL)
        return _FITS[-1 if is_nil_apart else min(abs(made - again), len(_FITS) - 1)]

    bids_with = bids_again(position, [level_bot("strong")] * len(SEATS), seeded(0))
    deals = list(islice(random_deals(position, 0), _DEALS_FOR_BIDS))
    weights = np.array([prod(fit(*bids) for bids in bids_with(hands)) for hands in deals], float)
    return np.array(deals), weights / weights.sum()


def guessed_round(position: Position, model: NilModel, seed: int = 0) -> Round:
    """The position with a likely deal of the other hands, and likely passes by the other side."""
    hands, shares = likely_hands(position, model)
    draws = np.random.default_rng(seed).exponential(size=len(shares))
    for deal in np.argsort(draws / np.maximum(shares, 1e-300)):
        with suppress(SpadesError):  # Under some rules a hand rules a bid or a card out.
            return _round_with(position, hands[deal].tolist())
    raise MalformedError("no likely deal fits these bids and cards; give all four hands")


def _round_with(position: Position, hands: list[Cards]) -> Round:
    if position.phase == Phase.PLAYING:
        played_by = position.view.board.played_by
        hands = [hand | int(played_by[seat]) for seat, hand in enumerate(hands)]
        passes = [*position.passes, *_their_passes(position, hands)]
        for one in reversed(position.passes):
            _take_back(hands, one)
        by_seat = [sum(one.cards for one in passes if one.seat == seat) for seat in SEATS]
        return _bid_with(position, hands).pass_all(by_seat).play(*position.plays)
    _give_partner_their_pass(position, hands)
    played, own = _bid_with(position, hands), list(position.passes)
    while played.phase == Phase.PASSING and (own or played.turn != position.seat):
        is_own = played.turn in (position.seat, partner_of(position.seat))
        cards = own.pop(0) if is_own else level_bot("strong").pass_cards(played.position())
        played = played.pass_cards(cards.cards)
    return played


def _bid_with(position: Position, hands: Sequence[Cards]) -> Round:
    return Round(
        dealer=position.dealer,
        hands=tuple(hands),
        bids=position.bids,
        standing=position.standing,
        rules=position.rules,
    )


def _their_passes(position: Position, hands: list[Cards]) -> list[Pass]:
    """Take back a likely pass from each opponent who made one: high cards from a nil, low to it."""
    trial, made = _bid_with(position, hands), list[Pass]()
    while trial.phase == Phase.PASSING:
        trial = trial.pass_cards(_some_of(trial.hand(trial.turn), trial.cards_to_pass, high=True))
    for one in reversed(trial.passes):
        if not known_to(position.seat, [one]):
            is_nil, held = bid_nil(trial.board, one.seat), hands[partner_of(one.seat)]
            made.append(Pass(one.seat, _some_of(held, one.cards.bit_count(), high=is_nil)))
            _take_back(hands, made[-1])
    return made


def _some_of(cards: Cards, count: int, *, high: bool) -> Cards:
    return sum(map(only, sorted(each(cards), key=rank_of, reverse=high)[:count]))


def _take_back(hands: list[Cards], one: Pass) -> None:
    hands[one.seat] |= one.cards
    hands[partner_of(one.seat)] &= ~one.cards


def _give_partner_their_pass(position: Position, hands: list[Cards]) -> None:
    """Swap cards between the hidden hands, so that partner was dealt those that they passed."""
    partner = partner_of(position.seat)
    given = sum(one.cards for one in position.passes if one.seat == partner) & ~position.hand
    for card in each(given & ~hands[partner]):
        holder = next(seat for seat in SEATS if hands[seat] & only(card))
        swapped = only(card) | _some_of(hands[partner] & ~given, 1, high=True)
        hands[holder] ^= swapped
        hands[partner] ^= swapped

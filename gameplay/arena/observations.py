"""A round as one seat knows it, in numbers, for a learning agent. docs/python.md lists them."""

import numpy as np
from numpy.typing import NDArray

from spades.board import BLIND_NIL, PLAYS
from spades.cards import HAND_SIZE, Card, each
from spades.decks import DECKS
from spades.round import Round
from spades.rules import BAG_LIMIT, VARIANTS, Rules
from spades.seats import SEATS, Seat, side_of, steps
from spades.tricks import each_trick

Floats = NDArray[np.float32]

BIDS = BLIND_NIL + 1
LARGEST = 1000.0
"""No number in an observation is further from zero than this."""
_POINTS_A_UNIT = 100


def cards_in_order(rules: Rules) -> list[Card]:
    """The deck as actions and observations number it: each suit in turn, weakest card first."""
    return sorted(rules.pack.faces)


def observe(played: Round, seat: Seat, *, is_face_down: bool) -> Floats:
    """Seats are counted clockwise from the observer. The only hand that is read is its own."""
    number_of = {card: number for number, card in enumerate(cards_in_order(played.rules))}
    seats = [(seat + place) % len(SEATS) for place in SEATS]

    hand = np.zeros(PLAYS)
    if not is_face_down:
        hand[[number_of[card] for card in each(played.hand(seat))]] = 1
    played_by = np.zeros((len(SEATS), PLAYS))
    played_at = np.zeros(PLAYS)
    on_the_table = np.zeros(PLAYS)
    for index, trick in enumerate(each_trick(played.plays, played.dealer)):
        for place, card in enumerate(trick.cards):
            played_by[steps(seat, trick.leader + place), number_of[card]] = 1
            played_at[number_of[card]] = (len(SEATS) * index + place + 1) / PLAYS
            on_the_table[number_of[card]] = trick.winner is None

    standing = played.standing_after if played.is_over else played.standing
    sides = [side_of(played.rules, one) for one in seats]
    parts = [
        hand,
        played_by.ravel(),
        played_at,
        on_the_table,
        [made == bid for made in map(played.bid_of, seats) for bid in range(BIDS)],
        [played.tricks_of(one) / HAND_SIZE for one in seats],
        [standing.scores[side] / _POINTS_A_UNIT for side in sides],
        [standing.bags[side] / BAG_LIMIT for side in sides],
        [one == played.dealer for one in seats],
        [one == played.turn and not played.is_over for one in seats],
        [is_face_down, played.spades_broken, standing.rounds_played / 10],
        _describe_rules(played.rules),
    ]
    numbers = np.concatenate([np.asarray(part, np.float32) for part in parts])
    return numbers.clip(-LARGEST, LARGEST)


def _describe_rules(rules: Rules) -> list[float]:
    points = rules.goal, rules.floor, rules.bag_penalty, rules.nil_points
    return [
        *(rules.variant == variant for variant in VARIANTS),
        *(rules.deck == deck for deck in DECKS),
        *(value / _POINTS_A_UNIT for value in points),
        rules.round_limit / 10,
        rules.minimum_bid / HAND_SIZE,
        rules.nil_tricks_count,
        rules.blind_nil,
        rules.spades_any_time,
    ]

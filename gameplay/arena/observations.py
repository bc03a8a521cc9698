"""A round as one seat knows it, in numbers, for a learning agent. docs/python.md lists them.

Trained policies rely on the layout, so a new rule's numbers go at the end, under that rule alone.
"""

import numpy as np
from numpy.typing import NDArray

from spades.board import BLIND_NIL, BLIND_SIX, PLAYS
from spades.cards import HAND_SIZE, Card, Cards, each, holds
from spades.round import Round
from spades.rules import BAG_LIMIT, MOST_CARDS_PASSED, TRICK_POINTS, VARIANTS, Rules
from spades.seats import SEATS, Seat, partner_of, side_of, steps
from spades.tricks import each_trick

Floats = NDArray[np.float32]

BIDS = BLIND_NIL + 1
LARGEST = 1000.0
"""No number in an observation is further from zero than this."""
_POINTS_A_UNIT = 100
_FIRST_DECKS = ("standard", "jokers", "jokers-deuces")
_LATER_RULES = list(Rules.model_fields)[list(Rules.model_fields).index("misdeal") + 1 :]


def cards_in_order(rules: Rules) -> list[Card]:
    """The deck as actions and observations number it: each suit in turn, weakest card first."""
    return sorted(rules.pack.faces)


def observe(played: Round, seat: Seat, *, is_face_down: bool, picked: Cards = 0) -> Floats:
    """Seats are counted clockwise from the observer. The only hand that is read is its own.

    `picked` are the cards that it has chosen so far for a pass that is not yet complete.
    """
    number_of = {card: number for number, card in enumerate(cards_in_order(played.rules))}
    seats = [(seat + place) % len(SEATS) for place in SEATS]

    hand = np.zeros(PLAYS)
    if not is_face_down:
        hand[[number_of[card] for card in each(played.hand(seat) & ~picked)]] = 1
    played_by = np.zeros((len(SEATS), PLAYS))
    played_at = np.zeros(PLAYS)
    on_the_table = np.zeros(PLAYS)
    for index, trick in enumerate(each_trick(played.plays, played.dealer, played.trick(0).leader)):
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
        _describe_house_rules(played.rules),
    ]
    if played.rules.blind_six:
        parts.append([played.bid_of(one) == BLIND_SIX for one in seats])
    if played.rules.sets_to_lose:
        parts.append([standing.sets[side] / played.rules.sets_to_lose for side in sides])
    if played.rules.has_passing:
        parts.append(_describe_passing(played, seat, picked))
    parts.append(_describe_later_rules(played.rules))
    numbers = np.concatenate([np.asarray(part, np.float32) for part in parts])
    return numbers.clip(-LARGEST, LARGEST)


def _describe_rules(rules: Rules) -> list[float]:
    points = rules.goal, rules.floor, rules.bag_penalty, rules.nil_points
    return [
        *(rules.variant == variant for variant in VARIANTS),
        *(rules.deck == deck for deck in _FIRST_DECKS),
        *(value / _POINTS_A_UNIT for value in points),
        rules.round_limit / 10,
        rules.minimum_bid / HAND_SIZE,
        rules.nil_tricks_count,
        rules.blind_nil,
        rules.spades_any_time,
    ]


def _describe_house_rules(rules: Rules) -> list[float]:
    """The later deck and rules. There are no numbers unless one of them is in use."""
    numbers = [
        rules.deck == "joker-joker-deuce",
        not rules.nil,
        rules.ten_for_200,
        rules.bids_by_side,
        rules.blind_six,
        rules.sets_to_lose / 10,
        rules.first_hand_bids_itself,
        rules.boston,
        (1 - rules.overtrick_points) / TRICK_POINTS,
        rules.set_scores_zero,
        rules.nil_pass / MOST_CARDS_PASSED,
        rules.blind_nil_pass / MOST_CARDS_PASSED,
        rules.first_trick_clubs,
        rules.misdeal,
    ]
    return numbers if any(numbers) else []


def _describe_later_rules(rules: Rules) -> list[float]:
    """How far each rule after `misdeal` is from its default, up to the last that is in use."""
    defaults = [Rules.model_fields[key].default for key in _LATER_RULES]
    numbers = [
        (getattr(rules, key) - default) / (default or 1)
        for key, default in zip(_LATER_RULES, defaults, strict=True)
    ]
    return list(np.trim_zeros(numbers, "b"))


def _describe_passing(played: Round, seat: Seat, picked: Cards) -> list[float]:
    """The cards that the seat gave, those that it was given, and how many it must now pick."""
    passed = {one.seat: one.cards for one in played.passes}
    given, received = passed.get(seat, picked), passed.get(partner_of(seat), 0)
    to_pick = played.cards_to_pass - picked.bit_count() if seat == played.turn else 0
    deck = cards_in_order(played.rules)
    return [
        *(holds(cards, card) for cards in (given, received) for card in deck),
        to_pick / MOST_CARDS_PASSED,
    ]

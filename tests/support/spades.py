"""Positions and rounds, written as a player would."""

import random

from gameplay.turns.python import after_turn
from spades.board import BLIND_SIX
from spades.cards import HIDDEN, each, only
from spades.decks import STANDARD
from spades.errors import SpadesError
from spades.notation import read_bid, read_card, read_cards, read_hand
from spades.phases import Phase
from spades.position import Position
from spades.round import Round
from spades.rules import Rules
from spades.seats import SEATS, SOUTH, WEST
from spades.standing import Standing

card = read_card


def position(hand=None, bids=(), plays="", scores=None, bags=None, **rules):
    """South's decision. The dealer is whoever makes it South's turn; `scores` are from North."""
    errors, rules = [], Rules(**rules)
    zeros = (0,) * rules.sides
    for dealer in SEATS:
        found = Position(
            seat=SOUTH,
            dealer=dealer,
            hand=read_hand(hand, rules.pack) if hand else HIDDEN,
            bids=tuple(map(read_bid, bids)),
            plays=read_cards(plays, rules.pack),
            standing=Standing(scores or zeros, bags or zeros),
            rules=rules,
        )
        try:
            _ = found.view
        except SpadesError as error:
            errors.append(str(error))
        else:
            return found
    raise AssertionError(errors)


def dealt(north, east, south, west, bids=(3, 3, 3, 3), plays=""):
    """West deals, so North bids and leads first."""
    hands = tuple(map(read_hand, (north, east, south, west)))
    return Round(dealer=WEST, hands=hands, bids=tuple(bids), plays=read_cards(plays))


def nearest(bids, wanted):
    return min(bids, key=lambda bid: abs(bid - wanted))


def random_hands(rng, deck=STANDARD):
    cards = rng.sample(list(each(deck.cards)), 52)
    return tuple(sum(map(only, cards[seat::4])) for seat in SEATS)


def random_move(rng, played):
    """A plausible bid, which is sometimes blind six, or any legal pass or card."""
    if played.phase == Phase.PASSING:
        held = list(each(played.hand(played.turn)))
        return sum(map(only, rng.sample(held, played.cards_to_pass)))
    if not played.is_bidding:
        return rng.choice(list(each(played.legal_cards)))
    if played.is_offered_blind_six(played.turn) and rng.random() < 0.5:
        return BLIND_SIX
    return nearest(played.legal_bids, rng.choice([0, 1, 2, 2, 3, 3, 4, 4, 5, 6]))


def random_steps(seed, **fields):
    """Every state of a round that is bid plausibly, and passed and played at random."""
    rng = random.Random(seed)
    rules = fields.get("rules", Rules())
    fields.setdefault("standing", Standing.opening(rules))
    played = Round(dealer=rng.choice(SEATS), hands=random_hands(rng, rules.pack), **fields)
    yield played
    while not played.is_over:
        played = played.move(random_move(rng, played))
        yield played


def random_round(seed, **fields):
    return list(random_steps(seed, **fields))[-1]


def first_round(seed):
    return Round(dealer=seed % 4, hands=random_hands(random.Random(seed)))


def played_by(bots, played):
    """To its end, with a bot for each side."""
    while not played.is_over:
        played = after_turn(bots[played.turn % 2], played)
    return played

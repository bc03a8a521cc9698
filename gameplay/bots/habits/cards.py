"""The chance that a person plays a card: a weight for each of its traits, in each situation."""

from math import exp
from typing import Annotated

import numpy as np

from bidding.habits.packed import SLIP
from gameplay.bots.choice import chosen_card
from gameplay.bots.counting import (
    Turn,
    can_cut,
    can_follow,
    cards_with_same_result,
    equals,
    is_void,
    on_live_nil,
    partner_is_winning,
    partner_on_live_nil,
    turn_of,
)
from gameplay.bots.goals import is_open
from gameplay.bots.habits.packed import (
    AGAINST_NIL,
    COVERING,
    NEEDS_NONE,
    NEEDS_TRICKS,
    ON_NIL,
    STARTS,
    TRAITS,
    TRICK_STATES,
    CardHabits,
)
from gameplay.bots.srp import srp
from gameplay.bots.weights import Weights
from spades.bits import count, highest, lowest
from spades.board import Board, View, cards_in_trick, is_solo
from spades.cards import (
    HAND_SIZE,
    LANE,
    SIDE_SUITS,
    TRUMPS,
    Card,
    above,
    beating,
    below,
    holds,
    rank_of,
    suit_of,
    whole,
    without_lowest,
)
from spades.chance import Dice, roll
from spades.compiled import Array, Record, jitable, not_inlined, on_stack
from spades.decks import standard_rank

_PRECISION = 1 << 20


class Options(Record):
    """A turn's legal cards, lowest first."""

    situation: int
    count: int
    cards: Annotated[Array[int], HAND_SIZE]
    traits: Annotated[Array[np.uint8], HAND_SIZE, TRAITS]
    chances: Annotated[Array[float], HAND_SIZE]


OPTIONS = Options.layout()


@jitable
def _situation(turn: Turn) -> int:
    board = turn.board
    if on_live_nil(board, turn.seat):
        aim = ON_NIL
    elif partner_on_live_nil(turn):
        aim = COVERING
    elif _is_any_nil_live(board):
        aim = AGAINST_NIL
    else:
        aim = NEEDS_TRICKS if is_open(board, turn.seat) else NEEDS_NONE
    if not board.led:
        return aim * TRICK_STATES
    winner = 1 if partner_is_winning(turn) else 2 * on_live_nil(board, board.winning_seat)
    return (
        aim * TRICK_STATES
        + 1
        + ((cards_in_trick(board) - 1) * 2 + (not can_follow(turn))) * 3
        + winner
    )


@jitable
def _is_any_nil_live(board: Board) -> bool:
    is_live = False
    for seat in range(4):
        is_live |= on_live_nil(board, seat)
    return is_live


@not_inlined
def list_options(view: View, weights: Weights, options: Options) -> None:
    turn, board = turn_of(view), view.board
    by_srp = chosen_card(srp(view, weights))
    like_srps, equal_to_srps = cards_with_same_result(board, by_srp), equals(turn, by_srp)
    winning = beating(board.winning_card) if board.led else 0
    ranks, shortest, longest = 0, HAND_SIZE, 0
    for side_suit in SIDE_SUITS:
        held = turn.legal & whole(side_suit)
        ranks |= held >> (side_suit * LANE)
        shortest, longest = min(shortest, count(held) or HAND_SIZE), max(longest, count(held))

    options.situation, options.count, rest = _situation(turn), 0, turn.legal
    while rest:
        card, rest = lowest(rest), without_lowest(rest)
        suit, wins = whole(suit_of(card)), int(holds(winning, card))
        is_trump, length = int(suit == TRUMPS), count(turn.hand & suit)
        alike = turn.legal & cards_with_same_result(board, card)
        kind = 4 * is_trump + 2 * wins + (turn.unseen & above(card) == 0)
        order = 2 * (alike & above(card) == 0) + (alike & below(card) == 0)
        is_lowest = not is_trump and rank_of(card) == lowest(ranks)
        is_highest = not is_trump and rank_of(card) == highest(ranks)
        traits = (
            4 * kind + order,
            int(holds(like_srps, card)) + int(holds(equal_to_srps, card)) + int(card == by_srp),
            HAND_SIZE * wins + standard_rank(board.rules.deck, card),
            3 * (min(length, 5) - 1) + (1 if length == shortest else 2 * (length == longest)),
            2 * is_highest + is_lowest,
            _who_can_cut(turn, suit),
        )
        for trait in range(TRAITS):
            options.traits[options.count, trait] = STARTS[trait] + traits[trait]
        options.cards[options.count] = card
        options.count += 1


@jitable
def _who_can_cut(turn: Turn, suit: int) -> int:
    partner = not is_solo(turn.board) and is_void(turn, turn.across, suit)
    return 2 * partner + (can_cut(turn, turn.left, suit) or can_cut(turn, turn.right, suit))


@jitable
def weigh_options(habits: CardHabits, options: Options) -> None:
    """Give each listed card its chance of being played."""
    total = 0.0
    for entry in range(options.count):
        log_odds = 0.0
        for trait in range(TRAITS):
            log_odds += float(habits.weights[options.situation, int(options.traits[entry, trait])])
        options.chances[entry] = exp(log_odds)
        total += options.chances[entry]
    for entry in range(options.count):
        options.chances[entry] = (1 - SLIP) * options.chances[entry] / total + SLIP / options.count


@jitable
def chance_of_persons_card(habits: CardHabits, weights: Weights, view: View, card: Card) -> float:
    options, chance = on_stack(OPTIONS), 0.0
    list_options(view, weights, options)
    weigh_options(habits, options)
    for entry in range(options.count):
        chance += options.chances[entry] * (options.cards[entry] == card)
    return chance


@not_inlined
def persons_card(
    habits: CardHabits, weights: Weights, view: View, dice: Dice, is_drawn: bool
) -> Card:
    """A card drawn by its chance of being played, or else the likeliest."""
    options = on_stack(OPTIONS)
    list_options(view, weights, options)
    weigh_options(habits, options)
    left, likeliest = roll(dice, _PRECISION) / _PRECISION, 0
    for entry in range(options.count):
        left -= options.chances[entry]
        if is_drawn and left < 0:
            return options.cards[entry]
        likeliest = entry if options.chances[entry] > options.chances[likeliest] else likeliest
    return options.cards[likeliest]

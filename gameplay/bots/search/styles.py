"""The styles in which a seat may play, and how well each explains the cards that it has played."""

from enum import IntEnum
from math import exp
from typing import NamedTuple

from gameplay.bots.choice import chosen_card
from gameplay.bots.counting import cards_with_same_result
from gameplay.bots.habits.cards import chance_of_persons_card
from gameplay.bots.net.player import OPINION, Opinion, form_opinion
from gameplay.bots.packed import STYLES, CardPlayer, Expected
from gameplay.bots.srp import srp
from gameplay.bots.wrp import with_lowest_duck, wrp
from spades.bits import count
from spades.board import Board, View, legal_cards
from spades.cards import Card, Cards, holds
from spades.chance import Dice, roll
from spades.compiled import Array, jitable, on_stack


class Style(IntEnum):
    SRP = 0
    NET = 1
    BEGINNER = 2
    """Plays like WRP, but ducks with the lowest card."""
    OWN = 3
    """Strays from the others. As our partner, it is expected to play no better than WRP."""
    WRP = 4
    HABITS = 5
    """Plays by habits that were learned: the seat's own, or those of the site's people."""


class ByStyle(NamedTuple):
    srp: float
    net: float
    beginner: float
    own: float
    wrp: float = 0.0
    habits: float = 0.0


PRIORS = ByStyle(0.27, 0.33, 0.12, 0.28)
"""The styles of a seat of which nothing is known."""

# For each style: the chance of playing the expected card, and of playing any card of that suit that
# wins or loses as it does. The remaining chance is shared among all the legal cards.
_BY_THE_BOOK, _LIKE_A_BEGINNER = (0.985, 0.01), (0.75, 0.08)
_LIKE_THE_NET, _OWN_STYLE = (0.97, 0.02), (0.55, 0.25)
_NET_AS_SRP_SEES_IT = 0.7, 0.15
_PRECISION = 1 << 20
_OWN_SPREAD = 0.25
"""A card that the network values this much less is e times less expected in a style of one's own.

For a seat that plays like the network, a quarter of this is enough.
"""


@jitable
def by_style(values: Array[float]) -> ByStyle:
    return ByStyle(values[0], values[1], values[2], values[3], values[4], values[5])


@jitable
def after_card(
    fits: ByStyle, player: CardPlayer, seat: Expected, view: View, card: Card, by_net: bool
) -> ByStyle:
    """Multiply each style's fit by its chance of playing the card.

    Unless it is `by_net`, SRP's card stands for the network's.
    """
    board, legal = view.board, legal_cards(view.board, view.hand)
    if count(legal) == 1:
        return fits
    by_srp, by_network, beginner, own, by_wrp, habits = fits
    if by_srp or by_network or own:
        if by_net:
            opinion = on_stack(OPINION)
            form_opinion(player, view, opinion)
            srps, expected = chosen_card(opinion.by_srp), opinion.cards[opinion.best]
            strict, loose = _chances_by_net(opinion, card)
        else:
            srps = expected = chosen_card(srp(view, player.weights))
            strict = loose = 1.0 * (card == srps)
        others = _other_chances(board, legal, expected, card)
        by_srp *= _chance(_BY_THE_BOOK, 1.0 * (card == srps), others)
        by_network *= _chance(_LIKE_THE_NET if by_net else _NET_AS_SRP_SEES_IT, strict, others)
        own *= _chance(_OWN_STYLE, loose, others)
    if by_wrp or beginner:
        choice = wrp(view)
        beginners = chosen_card(with_lowest_duck(view, choice))
        others = _other_chances(board, legal, beginners, card)
        by_wrp *= _chance(_BY_THE_BOOK, 1.0 * (card == chosen_card(choice)), others)
        beginner *= _chance(_LIKE_A_BEGINNER, 1.0 * (card == beginners), others)
    if habits:
        habits *= chance_of_persons_card(seat.habits, player.weights, view, card)
    return ByStyle(by_srp, by_network, beginner, own, by_wrp, habits)


@jitable
def total(fits: ByStyle) -> float:
    return fits.srp + fits.net + fits.beginner + fits.own + fits.wrp + fits.habits


@jitable
def draw_style(fits: ByStyle, dice: Dice) -> int:
    """A style, drawn in proportion to its fit."""
    left = total(fits) * roll(dice, _PRECISION) / _PRECISION
    for style in range(STYLES):
        left -= fits[style]
        if left < 0:
            return style
    return likeliest_style(fits)


@jitable
def likeliest_style(fits: ByStyle) -> int:
    best = 0
    for style in range(1, len(fits)):
        best = style if fits[style] > fits[best] else best
    return best


@jitable
def _chances_by_net(opinion: Opinion, card: Card) -> tuple[float, float]:
    """The card's chance from a player who keeps close to the network, and from a looser one."""
    strict = loose = all_strict = all_loose = 0.0
    for entry in range(opinion.count):
        behind = max(opinion.values[opinion.best] - opinion.values[entry], 0.0)
        weight = exp(-behind / _OWN_SPREAD)
        all_strict, all_loose = all_strict + weight**4, all_loose + weight
        if opinion.cards[entry] == card:
            strict, loose = weight**4, weight
    return strict / all_strict, loose / all_loose


@jitable
def _other_chances(board: Board, legal: Cards, expected: Card, card: Card) -> tuple[float, float]:
    """The card's chance among those that do what the expected one does, and among all."""
    alike = legal & cards_with_same_result(board, expected)
    return holds(alike, card) / count(alike), 1 / count(legal)


@jitable
def _chance(style: tuple[float, float], expected: float, others: tuple[float, float]) -> float:
    return style[0] * expected + style[1] * others[0] + (1 - style[0] - style[1]) * others[1]

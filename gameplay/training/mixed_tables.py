"""The tables at which `net` trains: it sits with and against players of several styles."""

from enum import IntEnum

from gameplay.arena.games import LoggedRound
from gameplay.bots.choice import chosen_card
from gameplay.bots.counting import cards_with_same_result
from gameplay.bots.net.player import OPINION, form_opinion
from gameplay.bots.packed import CardPlayer
from gameplay.bots.srp import srp
from gameplay.bots.wrp import wrp
from spades.bits import lowest
from spades.board import PLAYS, Board, View, legal_cards
from spades.cards import Card, without_lowest
from spades.chance import Dice, happens, reseed, roll
from spades.compiled import (
    PerSeat,
    Record,
    jitable,
    not_inlined,
    on_stack,
)
from spades.dealing import random_card
from spades.moves import knowing_own_pass, place_card


class Sparring(IntEnum):
    PUPIL = 0
    SRP = 1
    WRP = 2
    CARELESS = 3
    """Wins or ducks as the pupil or SRP would, but often with another card of the suit."""
    NOISY = 4
    """Plays as the pupil or SRP would, but now and then any legal card."""


_PARTNERS = 0.66, 0.12, 0.08, 0.08, 0.06
_OPPONENTS = 0.42, 0.33, 0.1, 0.08, 0.07
"""How often each style is seated opposite the pupil, and against it."""
_CARELESSNESS, _NOISE = 0.6, 0.25


class MixedTable(Record):
    pupil: CardPlayer
    pupil_is_srp: bool
    """In the first lessons SRP stands in for the network, being quicker and, as yet, better."""
    styles: PerSeat
    hands: PerSeat
    passed: PerSeat
    seed: int
    dice: Dice


_DICE = Dice.layout()


@jitable
def seat_players(table: MixedTable, logged: LoggedRound) -> None:
    dice = table.dice
    first, table.seed = roll(dice, 4), roll(dice, 2**30)
    table.styles[first], table.styles[first ^ 2] = Sparring.PUPIL.value, _a_style(dice, _PARTNERS)
    table.styles[first ^ 1] = table.styles[first ^ 3] = _a_style(dice, _OPPONENTS)
    if happens(dice, 0.2):
        table.styles[first ^ 3] = _a_style(dice, _OPPONENTS)
    for seat in range(4):
        table.hands[seat] = logged.board.played_by[seat]
        table.passed[seat] = logged.passed[seat] & ~table.hands[seat]


@jitable
def _a_style(dice: Dice, shares: tuple[float, ...]) -> int:
    left = 1.0
    for style in range(len(shares) - 1):
        if happens(dice, shares[style] / left):
            return style
        left -= shares[style]
    return len(shares) - 1


@not_inlined
def play_out(table: MixedTable, board: Board) -> None:
    while board.plays_made < PLAYS:
        seat = board.turn
        hand = table.hands[seat] & ~board.played
        legal = legal_cards(board, hand)
        if not without_lowest(legal):
            place_card(board, lowest(legal))
            continue
        shown = knowing_own_pass(board, table.passed[seat], False)
        place_card(board, _card_of_seat(table, View(hand, shown), legal))


@jitable
def _card_of_seat(table: MixedTable, view: View, legal: int) -> Card:
    """The seat's card. Its slips depend on the trick alone, so every play-out has the same."""
    board = view.board
    style = table.styles[board.turn]
    if style == Sparring.WRP:
        return chosen_card(wrp(view))
    follows_pupil = style == Sparring.PUPIL or (style != Sparring.SRP and table.seed & 1 == 1)
    if follows_pupil and not table.pupil_is_srp:
        opinion = on_stack(OPINION)
        form_opinion(table.pupil, view, opinion)
        card = opinion.cards[opinion.best]
    else:
        card = chosen_card(srp(view, table.pupil.weights))
    if style in (Sparring.CARELESS.value, Sparring.NOISY.value):
        dice = on_stack(_DICE)
        reseed(dice, table.seed, board.plays_made & ~3 | board.turn)
        if happens(dice, _NOISE if style == Sparring.NOISY else _CARELESSNESS):
            alike = legal & cards_with_same_result(board, card)
            return random_card(legal if style == Sparring.NOISY else alike, dice)
    return card

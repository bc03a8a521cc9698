"""Cards that a partner would take for blunders, and what the search must show to play one.

Only the last seat is judged: there, everyone can see what a card does to the trick.
"""

from math import inf

from gameplay.bots.counting import (
    Turn,
    can_follow,
    is_last,
    on_live_nil,
    partner_has_it,
    partner_is_winning,
    winners,
)
from gameplay.bots.goals import needs
from spades.board import is_solo, tricks_left
from spades.cards import Card, Cards, holds, without_lowest
from spades.compiled import jitable

_GAIN_FOR_QUESTIONABLE_CARD = 0.1
"""The gain in win chance that justifies a card which partner would question."""


@jitable
def gain_required(turn: Turn, card: Card) -> float:
    """The gain in win chance over the natural card that would justify playing this one."""
    if not is_last(turn):
        return 0.0
    if holds(_fatal_to_our_nil(turn), card):
        return inf
    is_counted_out = tricks_left(turn.board) <= 2
    is_questionable = holds(_cards_partner_would_question(turn), card)
    return _GAIN_FOR_QUESTIONABLE_CARD if is_questionable and not is_counted_out else 0.0


@jitable
def _fatal_to_our_nil(turn: Turn) -> Cards:
    if on_live_nil(turn.board, turn.seat):
        return winners(turn)
    needs_cover = partner_is_winning(turn) and on_live_nil(turn.board, turn.across)
    return ~winners(turn) if needs_cover else 0


@jitable
def _cards_partner_would_question(turn: Turn) -> Cards:
    board = turn.board
    cuts = 0 if can_follow(turn) else winners(turn)
    if partner_has_it(turn):
        return cuts
    if on_live_nil(board, board.winning_seat) and not (partner_is_winning(turn) or is_solo(board)):
        return winners(turn)
    must_win = needs(board, turn.seat) == tricks_left(board)
    return without_lowest(cuts) | (~winners(turn) if must_win else 0)

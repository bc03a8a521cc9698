"""The high-low signal: a needlessly high card under a boss, then a lower one, is a doubleton."""

from gameplay.bots.choice import PASS, Choice, Reason, highest_of
from gameplay.bots.counting import Turn, is_void, losers
from spades.bits import count, highest
from spades.board import cards_in_trick, is_solo
from spades.cards import TRUMPS, Cards, above, holds
from spades.compiled import jitable

HONOURS = 3
"""A card with fewer than this many left above it may yet win, so is not spent on a signal."""


@jitable
def signal_doubleton(turn: Turn) -> Choice:
    board = turn.board
    mine = turn.hand & board.led
    if count(mine) != 2 or board.led == TRUMPS or not turn.hand & TRUMPS or is_solo(board):
        return PASS
    is_first_trick = count(board.played & board.led) <= cards_in_trick(board)
    under_boss = losers(turn) == mine and not turn.unseen & above(board.winning_card)
    can_spare = count(turn.unseen & above(highest(mine))) >= HONOURS
    signal = is_first_trick and under_boss and can_spare
    return highest_of(mine, Reason.SIGNAL_DOUBLETON) if signal else PASS


@jitable
def partner_signalled_doubleton(turn: Turn, suit: Cards) -> bool:
    board = turn.board
    shown = board.played_by[turn.across] & suit
    if count(shown) != 2 or is_void(turn, turn.across, TRUMPS) or is_solo(board):
        return False
    for index in range(board.plays_made):
        if holds(shown, board.plays[index]):
            return board.plays[index] == highest(shown) and _was_under_boss(turn, index, suit)
    return False


@jitable
def _was_under_boss(turn: Turn, index: int, suit: Cards) -> bool:
    """Whether the suit's top card was already in the trick when that play was made."""
    boss = highest(turn.board.rules.deck & suit)
    found = False
    for earlier in range(index & ~3, index):
        found |= turn.board.plays[earlier] == boss
    return found

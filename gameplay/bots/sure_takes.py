"""Sure future takes: the paper's worst-case count of the tricks that a hand's spades win."""

from gameplay.bots.counting import Turn
from spades.bits import count, highest
from spades.cards import TRUMPS, Card, Cards, holds, only, without_highest, without_lowest
from spades.compiled import jitable


@jitable
def sure_spades(mine: Cards, theirs: Cards) -> int:
    """How many tricks the spades in `mine` are sure to take.

    It assumes the worst: that one opponent holds all of `theirs`, and sees each of ours before
    playing.
    """
    takes = 0
    while mine and theirs:
        wins = highest(mine) > highest(theirs)
        takes += wins
        theirs = without_lowest(theirs) if wins else without_highest(theirs)
        mine = without_highest(mine)
    return takes + count(mine)


@jitable
def sure_takes(turn: Turn) -> int:
    theirs = turn.unseen & TRUMPS
    if turn.board.led and holds(TRUMPS, turn.board.winning_card):
        theirs |= only(turn.board.winning_card)
    return sure_spades(turn.hand & TRUMPS, theirs)


@jitable
def sure_takes_after(turn: Turn, card: Card) -> int:
    """The sure takes left for the later tricks, once `card` is played to this one."""
    return sure_spades(turn.hand & TRUMPS & ~only(card), turn.unseen & TRUMPS)

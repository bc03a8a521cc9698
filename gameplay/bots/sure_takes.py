"""Sure future takes: the paper's worst-case count of the tricks that a hand's spades win."""

from bidding.bis.regular_takes import sure_spades
from gameplay.bots.counting import Turn
from spades.cards import TRUMPS, Card, holds, only
from spades.compiled import jitable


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

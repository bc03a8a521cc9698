"""The deals that a search imagined, and how each card played out on them. The coach reads it."""

from typing import Annotated

from gameplay.bots.search.contest import Contest
from spades.board import PLAYS, Board
from spades.compiled import Array, PerSeat, Record, SmallInt, jitable
from spades.compiler.addresses import record_at
from spades.dealing import Deal

_MOST_DEALS = 4200
"""Ten unseen cards can lie in this many ways, and no search tries every lie of more."""
_MOST_LINES = 4 * _MOST_DEALS


class _Imagined(Record):
    hands: PerSeat
    weight: float


class _Line(Record):
    plays: Annotated[Array[SmallInt], PLAYS]
    tricks: Annotated[Array[SmallInt], 4]
    worth: float


class Journal(Record):
    """It has a line for each candidate on each deal, so no candidate may be dropped."""

    count: int
    """How many deals it holds. Those that come after it is full are left out."""
    deals: Annotated[Array[_Imagined], _MOST_DEALS]
    lines: Annotated[Array[_Line], _MOST_LINES]


JOURNAL = Journal.layout()


@jitable
def note_line(contest: Contest, entry: int, end: Board) -> None:
    journal = record_at(JOURNAL, contest.journal)
    if _has_room(journal, contest):
        line = journal.lines[journal.count * contest.entries + entry]
        line.worth = contest.candidates[entry].latest
        for index in range(PLAYS):
            line.plays[index] = end.plays[index]
        for seat in range(4):
            line.tricks[seat] = end.tricks[seat]


@jitable
def note_deal(contest: Contest, deal: Deal, weight: float) -> None:
    """Call it once the deal's lines have been noted."""
    journal = record_at(JOURNAL, contest.journal)
    if _has_room(journal, contest):
        imagined = journal.deals[journal.count]
        imagined.weight = weight
        for seat in range(4):
            imagined.hands[seat] = deal.hands[seat]
        journal.count += 1


@jitable
def _has_room(journal: Journal, contest: Contest) -> bool:
    return journal.count < min(_MOST_DEALS, _MOST_LINES // contest.entries)

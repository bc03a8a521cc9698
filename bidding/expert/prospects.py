"""What a bid is worth: the chance of winning, over the bids to come and the round's endings."""

from math import inf
from typing import Annotated, NamedTuple

from bidding.bis.nil_chance import has_plain_nils
from bidding.bis.regular_takes import sure_tricks
from bidding.bis.success_curves import BIDS
from bidding.expert.forecast import (
    ENDINGS,
    FORESIGHT,
    Foresight,
    endings_below,
    foresee,
    look_ahead,
    tricks_in,
)
from bidding.expert.network import SIGNAL, to_chances
from bidding.expert.win_chance import worth
from bidding.habits.forecast import tilt_endings, tilt_next_bid
from bidding.habits.packed import is_person
from bidding.packed import Bidder
from spades.bids import bids_with_any_hand
from spades.board import BLIND_NIL, BLIND_SIX, NIL, Bid, Board, View, bid_blind_six
from spades.cards import holds
from spades.compiled import Array, Record, compiled, jitable, not_inlined, on_stack, overwrite
from spades.moves import place_bid
from spades.seats import Seat, partner_of

_RARE_BIDS, _RARE_ENDING = 0.004, 0.002
"""Chances below which a sequence of later bids, or an ending, is left out."""


class _Future(Record):
    board: Board
    chance: float


class _Futures(Record):
    """A stack of boards whose bidding is yet to be followed up."""

    depth: int
    waiting: Annotated[Array[_Future], 3 * BIDS]
    current: _Future


class _Totals(Record):
    """Sums over endings: at 0 those in which the bidder takes a trick, and at 1 the others."""

    chance: Annotated[Array[float], 2]
    worth: Annotated[Array[float], 2]
    sure_tricks: int
    """An ending with fewer is left out. The forecast has seen too few freak hands to know that."""


_FUTURES, _TOTALS = _Futures.layout(), _Totals.layout()


class Outlook(NamedTuple):
    """The forecast after a bid, by whether the bidder goes on to take a trick."""

    no_trick: float
    """The chance that it takes none."""
    with_none: float
    """The chance of winning the game if it takes none."""
    with_some: float


@compiled
def prospect(bidder: Bidder, view: View, bid: Bid, nil_probability: float) -> float:
    """The chance of winning the game after this bid. A nil is made with `nil_probability`."""
    seen = outlook(bidder, view, bid)
    is_nil = bid in (NIL, BLIND_NIL) and view.board.rules.nil
    return chance_of_winning(seen, nil_probability if is_nil else seen.no_trick)


@jitable
def chance_of_winning(seen: Outlook, no_trick: float) -> float:
    return no_trick * seen.with_none + (1 - no_trick) * seen.with_some


@not_inlined
def outlook(bidder: Bidder, view: View, bid: Bid) -> Outlook:
    seat, sight = view.board.turn, on_stack(FORESIGHT)
    futures, totals = on_stack(_FUTURES), on_stack(_TOTALS)
    look_ahead(bidder, view, sight)
    totals.sure_tricks = (
        0 if view.board.rules.nil_pass or view.board.rules.blind_nil_pass else sure_tricks(view)
    )
    _branch(futures, view.board, bid, 1.0)
    while futures.depth:
        futures.depth -= 1
        overwrite(futures.current, futures.waiting[futures.depth])
        if futures.current.board.bids_made < 4:
            _bid_on(bidder, futures, sight, seat)
        else:
            _add_endings(bidder, futures.current, sight, seat, totals)
    chances, worths = totals.chance, totals.worth
    overall = (worths[0] + worths[1]) / (chances[0] + chances[1])
    return Outlook(
        chances[1] / (chances[0] + chances[1]),
        worths[1] / chances[1] if chances[1] else overall,
        worths[0] / chances[0] if chances[0] else overall,
    )


@jitable
def _branch(futures: _Futures, board: Board, bid: Bid, chance: float) -> None:
    future = futures.waiting[futures.depth]
    overwrite(future.board, board)
    place_bid(future.board, bid)
    future.chance = chance
    futures.depth += 1


@jitable
def _bid_on(bidder: Bidder, futures: _Futures, sight: Foresight, seat: Seat) -> None:
    now, chances = futures.current, on_stack(SIGNAL)
    if bid_blind_six(now.board, partner_of(now.board.turn)):
        _branch(futures, now.board, BLIND_SIX, now.chance)
        return
    foresee(bidder.next_bid, now.board, sight.next_bid, seat, chances)
    if is_person(bidder.habits, seat, now.board.turn) and has_plain_nils(now.board.rules):
        tilt_next_bid(bidder.habits, chances)
    for bid in range(BIDS):
        if not holds(bids_with_any_hand(now.board, now.board.turn), bid):
            chances.values[bid] = -inf
    to_chances(chances)
    for bid in range(chances.width):
        chance = now.chance * float(chances.values[bid])
        if chance >= _RARE_BIDS:
            _branch(futures, now.board, bid, chance)


@jitable
def _add_endings(
    bidder: Bidder, now: _Future, sight: Foresight, seat: Seat, totals: _Totals
) -> None:
    board, chances = now.board, on_stack(SIGNAL)
    foresee(bidder.tricks, board, sight.tricks, seat, chances)
    for ending in range(endings_below(board, totals.sure_tricks)):
        chances.values[ending] = -inf
    to_chances(chances)
    if bidder.habits.people and has_plain_nils(board.rules):
        tilt_endings(bidder.habits, board, seat, chances)
    for ending in range(ENDINGS):
        if chances.values[ending] >= _RARE_ENDING:
            tricks, chance = tricks_in(ending, board, seat), now.chance * chances.values[ending]
            is_made = int(tricks[seat] == 0)
            totals.chance[is_made] += chance
            totals.worth[is_made] += chance * worth(bidder, board, seat, tricks)

"""How people at the table change Expert's forecast of the next bid and of the round's ending."""

from math import exp
from typing import Annotated

from bidding.bis.regular_takes import TYPICAL_BID
from bidding.expert.forecast import ENDINGS, tricks_in
from bidding.expert.network import Signal
from bidding.habits.packed import ENDING_TRAITS, BiddingHabits, is_person
from spades.board import NIL, Bid, Board, bid_nil, contract, is_solo
from spades.compiled import Array, Record, jitable, not_inlined, on_stack
from spades.seats import BySeat, Seat, partner_of, side_of

RARE_ENDING = 0.0002
"""An ending whose chance is below this is left out."""

EndingTraits = tuple[float, float, float, float, float, float]


class _Groups(Record):
    """Total chances: at 1 of the endings in which the bot makes its own nil, and at 0 the rest."""

    before: Annotated[Array[float], 2]
    after: Annotated[Array[float], 2]


_GROUPS = _Groups.layout()


@jitable
def next_bid_traits(bid: Bid) -> tuple[float, float]:
    return 1.0 * (bid == NIL), 0.0 if bid == NIL else float(bid - TYPICAL_BID)


@jitable
def tilt_next_bid(habits: BiddingHabits, log_odds: Signal) -> None:
    """Change the log-odds of the bids of the seat in turn, who is a person."""
    for bid in range(log_odds.width):
        is_nil, size = next_bid_traits(bid)
        log_odds.values[bid] += habits.next_bid[0] * is_nil + habits.next_bid[1] * size


@jitable
def ending_traits(habits: BiddingHabits, board: Board, bot: Seat, tricks: BySeat) -> EndingTraits:
    """What an ending says of the people at the table, summed over them.

    The traits are the tricks of a person's side; the same, times the size of the person's bid;
    whether that side makes its contract; and the nils made by the person, by their partner, and by
    their opponents.
    """
    taken = taken_by_bid = made = nils = covered = unattacked = 0.0
    ours = _tricks_of_side(board, bot, tricks) - contract(board, bot)
    for person in range(4):
        if not is_person(habits, bot, person):
            continue
        side = side_of(board.rules, person)
        theirs = ours if side == side_of(board.rules, bot) else -ours
        taken += theirs / 2
        if board.bids[person] > NIL:
            taken_by_bid += theirs * (board.bids[person] - TYPICAL_BID) / 4
        made += _tricks_of_side(board, person, tricks) >= contract(board, person)
        for seat in range(4):
            is_made = bid_nil(board, seat) and tricks[seat] == 0
            nils += is_made and seat == person
            covered += is_made and seat != person and side_of(board.rules, seat) == side
            unattacked += is_made and side_of(board.rules, seat) != side
    return taken, taken_by_bid, made, nils, covered, unattacked


@jitable
def _tricks_of_side(board: Board, seat: Seat, tricks: BySeat) -> int:
    return tricks[seat] + (0 if is_solo(board) else tricks[partner_of(seat)])


@jitable
def makes_own_nil(board: Board, bot: Seat, tricks: BySeat) -> bool:
    return bid_nil(board, bot) and tricks[bot] == 0


@not_inlined
def tilt_endings(habits: BiddingHabits, board: Board, bot: Seat, chances: Signal) -> None:
    """Change the chances of the endings. That of the bot's own nil stays: the curves learn it."""
    groups = on_stack(_GROUPS)
    for ending in range(ENDINGS):
        if chances.values[ending] >= RARE_ENDING:
            tricks, log_odds = tricks_in(ending, board, bot), 0.0
            traits, group = (
                ending_traits(habits, board, bot, tricks),
                int(makes_own_nil(board, bot, tricks)),
            )
            for trait in range(ENDING_TRAITS):
                log_odds += habits.endings[trait] * traits[trait]
            groups.before[group] += chances.values[ending]
            chances.values[ending] *= exp(log_odds)
            groups.after[group] += chances.values[ending]
        else:
            chances.values[ending] = 0.0
    for ending in range(ENDINGS):
        if chances.values[ending]:
            group = int(makes_own_nil(board, bot, tricks_in(ending, board, bot)))
            chances.values[ending] *= groups.before[group] / groups.after[group]

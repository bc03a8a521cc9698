"""The ways that the rest of a round can go, as each seat's tricks at its end."""

from gameplay.bots.counting import on_live_nil
from gameplay.bots.goals import unclaimed
from spades.board import Board, bid_nil, is_solo, needs, tricks_left
from spades.compiled import jitable
from spades.scoring import tricks_taken
from spades.seats import BySeat, Seat, left_of, partner_of, with_more


@jitable
def likely_tricks(board: Board) -> int:
    """How many more tricks the side in turn may expect: those it needs, and a share of the rest."""
    spare = max(unclaimed(board), 0) // board.rules.sides
    return min(max(needs(board, board.turn), 0) + spare, tricks_left(board))


@jitable
def ending_with(board: Board, more: int) -> BySeat:
    """The tricks if the side in turn takes so many more, and no nil fails that need not.

    In Solo the others take just what their bids need, so the sum need not be thirteen.
    """
    seat, left, tricks = board.turn, tricks_left(board), tricks_taken(board)
    if is_solo(board):
        for other in range(4):
            wanted = more if other == seat else min(max(needs(board, other), 0), left)
            tricks = with_more(tricks, other, wanted)
        return tricks
    tricks = with_more(tricks, _taker(board, seat), more)
    return with_more(tricks, _taker(board, left_of(seat)), left - more)


@jitable
def _taker(board: Board, seat: Seat) -> Seat:
    """The partner who is to take the side's tricks: the one who has not bid nil."""
    partner = partner_of(seat)
    return partner if bid_nil(board, seat) and not on_live_nil(board, partner) else seat

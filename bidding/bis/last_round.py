"""The last round under a limit on rounds, when few bids can win for a side that is far behind."""

from bidding.bis.regular_takes import TYPICAL_BID
from spades.bids import Bids
from spades.board import NO_BID, Bid, Board, bid_nil, is_solo, partners_bid
from spades.cards import HAND_SIZE, holds
from spades.compiled import jitable, not_inlined, on_stack, overwrite
from spades.moves import place_bid
from spades.phases import Phase
from spades.scoring import standing_with, winner_with
from spades.seats import NOBODY, BySeat, Seat, partner_of, side_of, with_more

NEVER = HAND_SIZE + 1

_BOARD = Board.layout()


@jitable
def has_last_word(board: Board) -> bool:
    """Whether the game ends with this round, and no partner is left to raise the side's bid."""
    is_last = 0 < board.rules.round_limit <= board.rounds_played + 1
    return is_last and (is_solo(board) or partners_bid(board, board.turn) != NO_BID)


@not_inlined
def tricks_to_win(board: Board, bid: Bid) -> int:
    """The fewest tricks with which the side does not lose the game after this bid, or `NEVER`.

    Later bids are taken to be typical ones, our nils to be made, and theirs to fail.
    """
    seat, after = board.turn, on_stack(_BOARD)
    overwrite(after, board)
    place_bid(after, bid)
    while after.phase == Phase.BIDDING:
        place_bid(after, TYPICAL_BID)
    for ours in range(HAND_SIZE + 1):
        tricks = _best_ending(after, seat, ours)
        won_by = winner_with(after, tricks, standing_with(after, tricks)[0])
        if won_by in (NOBODY, side_of(board.rules, seat)):
            return ours
    return NEVER


@jitable
def _best_ending(board: Board, seat: Seat, ours: int) -> BySeat:
    """In Solo each of the others fails, so the sum need not be thirteen."""
    taker = partner_of(seat) if bid_nil(board, seat) and not is_solo(board) else seat
    tricks, left = with_more((0, 0, 0, 0), taker, ours), HAND_SIZE - ours
    for place in range(1, 4):
        other = (seat + place) & 3
        if side_of(board.rules, other) != side_of(board.rules, seat) and bid_nil(board, other):
            tricks, left = with_more(tricks, other, min(left, 1)), max(left - 1, 0)
    rival = (seat + 1) & 3
    taker = partner_of(rival) if bid_nil(board, rival) else rival
    return tricks if is_solo(board) else with_more(tricks, taker, left)


@not_inlined
def last_chance(board: Board, legal: Bids, usual: Bid) -> Bid:
    """The bid from `usual` up that can win the game with the fewest tricks. It may be `usual`."""
    best, fewest = usual, tricks_to_win(board, usual)
    for bid in range(usual + 1, HAND_SIZE + 1):
        if holds(legal, bid) and tricks_to_win(board, bid) < fewest:
            best, fewest = bid, tricks_to_win(board, bid)
    return best

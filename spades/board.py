"""The board: everything in a round that all four players know, and how moves change it."""

from typing import Annotated, NamedTuple, TypeAlias

from spades.cards import (
    HAND_SIZE,
    NO_CARD,
    TRUMPS,
    Card,
    Cards,
    above,
    beating,
    below,
    holds,
    only,
    suit_of,
    whole,
)
from spades.compiled import Array, PerSeat, PerSide, Record, jitable
from spades.rules import BLIND_NIL_DEFICIT, PackedRules
from spades.seats import NOBODY, Seat, Side, left_of, other, partner_of, seats_of, side_of

Bid: TypeAlias = int

NO_BID = -1
NIL = 0
BLIND_NIL = 14
PLAYS = 4 * HAND_SIZE


class Board(Record):
    rules: PackedRules
    scores: PerSide
    """Before this round, as are `bags`."""
    bags: PerSide
    dealer: int
    turn: int

    bids_made: int
    bids: PerSeat
    """`NO_BID` until made. A blind nil is `NIL` here, and marked in `blind`."""
    blind: PerSeat

    plays_made: int
    plays: Annotated[Array[int], PLAYS]
    played: int
    played_by: PerSeat
    voids: PerSeat
    """The suits that each seat has shown it lacks, as a set of cards."""
    passed_over: PerSeat
    """The cards that would have been better ducks than those the seat followed with."""
    tricks: PerSeat

    led: int
    """The suit led to the trick on the table, as a set of cards. Empty between tricks."""
    winning_card: int
    winning_seat: int


class View(NamedTuple):
    """All that the seat in turn may know: its own cards and the board."""

    hand: Cards
    board: Board


@jitable
def open_round(board: Board, dealer: Seat) -> None:
    """Clear the board for a new round. Rules, scores and bags stay."""
    board.dealer = dealer
    board.turn = left_of(dealer)
    board.bids_made = board.plays_made = board.played = 0
    for seat in range(4):
        board.bids[seat] = NO_BID
        board.blind[seat] = False
        board.played_by[seat] = board.tricks[seat] = 0
        board.voids[seat] = board.passed_over[seat] = 0
    _clear_trick(board)


@jitable
def highest_bid(board: Board) -> Bid:
    """Partners' bids total at most 13."""
    return HAND_SIZE - max(board.bids[partner_of(board.turn)], 0)


@jitable
def is_offered_blind_nil(board: Board, seat: Seat) -> bool:
    return (
        board.rules.blind_nil
        and board.bids[seat] == NO_BID
        and deficit(board, side_of(seat)) >= BLIND_NIL_DEFICIT
    )


@jitable
def place_bid(board: Board, bid: Bid) -> None:
    board.bids[board.turn] = NIL if bid == BLIND_NIL else bid
    board.blind[board.turn] = bid == BLIND_NIL
    board.bids_made += 1
    board.turn = left_of(board.turn)


@jitable
def legal_cards(board: Board, hand: Cards) -> Cards:
    """Follow suit if able. Lead a spade only once they are broken, or when spade tight."""
    if board.led:
        return hand & board.led or hand
    return hand if spades_broken(board) else hand & ~TRUMPS or hand


@jitable
def place_card(board: Board, card: Card) -> None:
    """Play a legal card for the seat in turn, and settle the trick if it is the fourth."""
    seat = board.turn
    if not board.led:
        if holds(TRUMPS, card) and not spades_broken(board):
            board.voids[seat] = ~TRUMPS
        board.led = whole(suit_of(card))
        board.winning_card, board.winning_seat = card, seat
    else:
        if not holds(board.led, card):
            board.voids[seat] |= board.led
        board.passed_over[seat] |= _better_ducks(card, board.winning_card)
        if holds(beating(board.winning_card), card):
            board.winning_card, board.winning_seat = card, seat

    board.plays[board.plays_made] = card
    board.plays_made += 1
    board.played |= only(card)
    board.played_by[seat] |= only(card)
    board.turn = left_of(seat)
    if cards_in_trick(board) == 0:
        board.turn = board.winning_seat
        board.tricks[board.turn] += 1
        _clear_trick(board)


@jitable
def _better_ducks(card: Card, winning: Card) -> Cards:
    """Higher cards of its suit that would also lose; or if it wins, any lower one."""
    return below(card) if holds(beating(winning), card) else above(card) & ~beating(winning)


@jitable
def _clear_trick(board: Board) -> None:
    board.led = 0
    board.winning_card, board.winning_seat = NO_CARD, NOBODY


@jitable
def spades_broken(board: Board) -> bool:
    return board.played & TRUMPS != 0


@jitable
def cards_in_trick(board: Board) -> int:
    return board.plays_made & 3


@jitable
def tricks_left(board: Board) -> int:
    """Counting the trick on the table."""
    return HAND_SIZE - (board.plays_made >> 2)


@jitable
def contract(board: Board, side: Side) -> int:
    """The sum of the side's bids so far."""
    one, another = seats_of(side)
    return max(board.bids[one], 0) + max(board.bids[another], 0)


@jitable
def sum_of_bids(board: Board) -> int:
    return contract(board, 0) + contract(board, 1)


@jitable
def nils(board: Board, side: Side) -> int:
    one, another = seats_of(side)
    return int(board.bids[one] == NIL) + int(board.bids[another] == NIL)


@jitable
def deficit(board: Board, side: Side) -> int:
    """How far the side was behind when the round began."""
    return board.scores[other(side)] - board.scores[side]


@jitable
def unseen(view: View) -> Cards:
    """The cards in the other three hands."""
    return view.board.rules.deck & ~view.board.played & ~view.hand

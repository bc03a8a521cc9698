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
from spades.compiled import Array, PerSeat, Record, jitable
from spades.phases import Phase
from spades.rules import SOLO, PackedRules
from spades.seats import NOBODY, Seat, left_of, partner_of

Bid: TypeAlias = int

NO_BID = -1
NIL = 0
BLIND_NIL = 14
PLAYS = 4 * HAND_SIZE


class Board(Record):
    rules: PackedRules
    scores: PerSeat
    """For each seat, its side's score before this round. `bags` is laid out the same way."""
    bags: PerSeat
    rounds_played: int
    dealer: int
    turn: int
    phase: int
    """The value of a `Phase`."""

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
    """Clear the board for a new round. The rules and the standing stay."""
    board.dealer = dealer
    board.turn = left_of(dealer)
    board.phase = Phase.BIDDING.value
    board.bids_made = board.plays_made = board.played = 0
    for seat in range(4):
        board.bids[seat] = NO_BID
        board.blind[seat] = False
        board.played_by[seat] = board.tricks[seat] = 0
        board.voids[seat] = board.passed_over[seat] = 0
    _clear_trick(board)


@jitable
def place_bid(board: Board, bid: Bid) -> None:
    board.bids[board.turn] = NIL if bid == BLIND_NIL else bid
    board.blind[board.turn] = bid == BLIND_NIL
    board.bids_made += 1
    board.turn = left_of(board.turn)
    if board.bids_made == 4:
        board.phase = Phase.PLAYING.value


@jitable
def legal_cards(board: Board, hand: Cards) -> Cards:
    """Follow suit if able. Lead a spade only once they are broken, or when spade tight."""
    if board.led:
        return hand & board.led or hand
    return hand if may_lead_spades(board) else hand & ~TRUMPS or hand


@jitable
def place_card(board: Board, card: Card) -> None:
    """Play a legal card for the seat in turn, and settle the trick if it is the fourth."""
    seat = board.turn
    if not board.led:
        if holds(TRUMPS, card) and not may_lead_spades(board):
            board.voids[seat] = ~TRUMPS
        board.led = whole(suit_of(card))
        board.winning_card, board.winning_seat = card, seat
    else:
        # Arithmetic in place of branches that the processor could not predict.
        board.voids[seat] |= board.led * (not holds(board.led, card))
        board.passed_over[seat] |= _better_ducks(card, board.winning_card)
        wins = holds(beating(board.winning_card), card)
        board.winning_card += (card - board.winning_card) * wins
        board.winning_seat += (seat - board.winning_seat) * wins

    board.plays[board.plays_made] = card
    board.plays_made += 1
    board.played |= only(card)
    board.played_by[seat] |= only(card)
    board.turn = left_of(seat)
    if cards_in_trick(board) == 0:
        board.turn = board.winning_seat
        board.tricks[board.turn] += 1
        _clear_trick(board)
        if board.plays_made == PLAYS:
            board.phase = Phase.OVER.value


@jitable
def _better_ducks(card: Card, winning: Card) -> Cards:
    """The higher cards of its suit that would also lose, or the lower ones if this card wins."""
    lower, higher = below(card), above(card) & ~beating(winning)
    return lower if holds(beating(winning), card) else higher


@jitable
def _clear_trick(board: Board) -> None:
    board.led = 0
    board.winning_card, board.winning_seat = NO_CARD, NOBODY


@jitable
def spades_broken(board: Board) -> bool:
    return board.played & TRUMPS != 0


@jitable
def may_lead_spades(board: Board) -> bool:
    return spades_broken(board) or board.rules.spades_any_time


@jitable
def cards_in_trick(board: Board) -> int:
    return board.plays_made & 3


@jitable
def tricks_left(board: Board) -> int:
    """How many tricks are still to be won, the one on the table included."""
    return HAND_SIZE - (board.plays_made >> 2)


@jitable
def is_solo(board: Board) -> bool:
    return board.rules.variant == SOLO


@jitable
def partners_bid(board: Board, seat: Seat) -> Bid:
    return NO_BID if is_solo(board) else board.bids[partner_of(seat)]


@jitable
def contract(board: Board, seat: Seat) -> int:
    """The sum of the bids so far of the seat's side."""
    return max(board.bids[seat], 0) + max(partners_bid(board, seat), 0)


@jitable
def sum_of_bids(board: Board) -> int:
    bids = board.bids
    return max(bids[0], 0) + max(bids[1], 0) + max(bids[2], 0) + max(bids[3], 0)


@jitable
def nils(board: Board, seat: Seat) -> int:
    """How many nils the seat's side has bid."""
    return int(board.bids[seat] == NIL) + int(partners_bid(board, seat) == NIL)


@jitable
def opponents_nils(board: Board, seat: Seat) -> int:
    everyones = 0
    for bidder in range(4):
        everyones += board.bids[bidder] == NIL
    return everyones - nils(board, seat)


@jitable
def deficit(board: Board, seat: Seat) -> int:
    """How far the seat's pair was behind when the round began."""
    return board.scores[left_of(seat)] - board.scores[seat]


@jitable
def unseen(view: View) -> Cards:
    """The cards in the other three hands."""
    return view.board.rules.deck & ~view.board.played & ~view.hand

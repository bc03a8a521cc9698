"""The board: everything in a round that all four players know, and what it tells."""

from typing import Annotated, NamedTuple, TypeAlias

from spades.bits import count, lowest
from spades.cards import (
    CLUBS,
    HAND_SIZE,
    TRUMPS,
    Card,
    Cards,
    whole,
)
from spades.compiled import (
    Array,
    PerSeat,
    Record,
    jitable,
    not_inlined,
)
from spades.rules import (
    SOLO,
    PackedRules,
)
from spades.seats import Seat, left_of, partner_of

Bid: TypeAlias = int

NO_BID = -1
NIL = 0
BLIND_NIL = 14
BLIND_SIX = 15
"""Both partners make this bid: the first by choice, and the second because the first has."""
PLAYS = 4 * HAND_SIZE


class Board(Record):
    rules: PackedRules
    scores: PerSeat
    """For each seat, its side's score before this round. `bags` and `sets` are alike."""
    bags: PerSeat
    sets: PerSeat
    rounds_played: int
    dealer: int
    turn: int
    phase: int
    """The value of a `Phase`."""

    bids_made: int
    bids: PerSeat
    """`NO_BID` until made. A blind nil is `NIL` here, and a blind six is 3 for each partner."""
    blind: PerSeat
    bid_total: int
    nilers: int
    """The seats whose bid is a nil, as a bit for each. `weigh_bid` sets this and the next five."""
    counted: PerSeat
    """Whether the seat's tricks count towards its side's contract."""
    nil_stakes: PerSeat
    contracts: PerSeat
    if_made: PerSeat
    """The points of the seat's side for making its contract."""
    if_set: PerSeat
    to_pass: PerSeat
    """How many cards each seat has yet to give its partner."""

    first_leader: int
    plays_made: int
    plays: Annotated[Array[int], PLAYS]
    played: int
    played_by: PerSeat
    voids: PerSeat
    """The cards that each seat is known to lack. Mostly they are whole suits."""
    passed_over: PerSeat
    """The cards that would have been better ducks than those the seat followed with."""
    tricks: PerSeat
    needed: PerSeat
    """What `needs` gives. Card players ask it so often that it is kept up to date."""

    led: int
    """The suit led to the trick on the table, as a set of cards. Empty between tricks."""
    winning_card: int
    winning_seat: int


class View(NamedTuple):
    """All that the seat in turn may know: its own cards and the board."""

    hand: Cards
    board: Board


@jitable
def opening_club(board: Board) -> Card:
    """The deck's lowest club, whose holder leads under `first_trick_clubs`."""
    return lowest(board.rules.deck & whole(CLUBS))


@jitable
def legal_cards(board: Board, hand: Cards) -> Cards:
    """Follow suit if able. Lead a spade only once they are broken, or when spade tight."""
    if is_trick_of_clubs(board):
        return _opening_cards(hand)
    if board.led:
        return hand & board.led or hand
    return hand if may_lead_spades(board) else hand & ~TRUMPS or hand


@not_inlined
def _opening_cards(hand: Cards) -> Cards:
    clubs = hand & whole(CLUBS)
    return clubs & -clubs or hand & ~TRUMPS or hand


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
def has_bidding(board: Board) -> bool:
    return board.rounds_played > 0 or not board.rules.first_hand_bids_itself


@jitable
def is_trick_of_clubs(board: Board) -> bool:
    """Whether this is a first trick to which everyone must play their lowest club."""
    return board.rules.first_trick_clubs and board.plays_made < 4


@jitable
def bid_nil(board: Board, seat: Seat) -> bool:
    """Whether the seat has bid nil, blind or not. Under some rules a bid of 0 is no nil."""
    return board.nilers >> seat & 1 == 1


@jitable
def partner_bid_nil(board: Board, seat: Seat) -> bool:
    return not is_solo(board) and bid_nil(board, partner_of(seat))


@jitable
def bid_blind_six(board: Board, seat: Seat) -> bool:
    return board.blind[seat] != 0 and board.bids[seat] > NIL


@jitable
def bid_made(board: Board, seat: Seat) -> Bid:
    """The seat's bid as it was given to `place_bid`."""
    if board.blind[seat]:
        return BLIND_NIL if board.bids[seat] == NIL else BLIND_SIX
    return board.bids[seat]


@jitable
def is_solo(board: Board) -> bool:
    return board.rules.variant == SOLO


@jitable
def partners_bid(board: Board, seat: Seat) -> Bid:
    return NO_BID if is_solo(board) else board.bids[partner_of(seat)]


@jitable
def contract(board: Board, seat: Seat) -> int:
    """The sum of the bids so far of the seat's side."""
    return board.contracts[seat]


@jitable
def sum_of_bids(board: Board) -> int:
    return board.bid_total


@jitable
def nils(board: Board, seat: Seat) -> int:
    """How many nils the seat's side has bid."""
    return int(bid_nil(board, seat)) + int(partner_bid_nil(board, seat))


@jitable
def opponents_nils(board: Board, seat: Seat) -> int:
    return count(board.nilers) - nils(board, seat)


@jitable
def deficit(board: Board, seat: Seat) -> int:
    """How far the seat's pair was behind when the round began."""
    return board.scores[left_of(seat)] - board.scores[seat]


@jitable
def best_opponent(board: Board) -> Seat:
    """An opponent of the seat in turn whose score was highest when the round began."""
    best = left_of(board.turn)
    for place in range(2, board.rules.sides):
        other = (board.turn + place) & 3
        best = other if board.scores[other] > board.scores[best] else best
    return best


@jitable
def unseen(view: View) -> Cards:
    """The cards in the other three hands."""
    return view.board.rules.deck & ~view.board.played & ~view.hand


@jitable
def needs(board: Board, seat: Seat) -> int:
    """How many more tricks the side's contract needs. A negative number counts its overtricks."""
    return board.needed[seat]

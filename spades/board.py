"""The board: everything in a round that all four players know, and how moves change it."""

from typing import Annotated, NamedTuple, TypeAlias

from spades.bits import count, lowest
from spades.cards import (
    CLUBS,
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
from spades.compiled import Array, PerSeat, Record, jitable, not_inlined
from spades.phases import Phase
from spades.rules import (
    BLIND_SIX_POINTS,
    BLIND_SIX_TRICKS,
    SOLO,
    TEN_TRICKS,
    TEN_TRICKS_POINTS,
    TRICK_POINTS,
    PackedRules,
)
from spades.seats import NOBODY, Seat, bidder_at, left_of, partner_of, right_of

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
    board.turn = board.first_leader = left_of(dealer)
    board.phase = Phase.BIDDING.value if has_bidding(board) else Phase.PLAYING.value
    board.bids_made = board.bid_total = board.nilers = 0
    for seat in range(4):
        board.bids[seat] = NO_BID
        board.blind[seat] = False
        board.counted[seat] = True
        board.nil_stakes[seat] = board.contracts[seat] = 0
        board.if_made[seat] = board.if_set[seat] = 0
        board.to_pass[seat] = 0
    _clear_cards(board)


@jitable
def take_back_cards(board: Board) -> None:
    """Go back to the first lead of a round whose play has begun."""
    board.turn, board.phase = board.first_leader, Phase.PLAYING.value
    _clear_cards(board)


@jitable
def _clear_cards(board: Board) -> None:
    board.plays_made = board.played = 0
    for seat in range(4):
        board.played_by[seat] = board.tricks[seat] = 0
        board.voids[seat] = board.passed_over[seat] = 0
    _clear_trick(board)


@jitable
def place_bid(board: Board, bid: Bid) -> None:
    share = NIL if bid == BLIND_NIL else BLIND_SIX_TRICKS // 2 if bid == BLIND_SIX else bid
    board.bids[board.turn] = share
    board.blind[board.turn] = bid >= BLIND_NIL
    weigh_bid(board, board.turn)
    board.bid_total += share
    board.bids_made += 1
    if board.bids_made < 4:
        board.turn = bidder_at(board.dealer, board.bids_made, board.rules.bids_by_side)
        return
    for seat in range(4):
        board.to_pass[seat] = max(_nils_pass(board, seat), _nils_pass(board, partner_of(seat)))
    _pass_or_play(board)


@jitable
def weigh_bid(board: Board, seat: Seat) -> None:
    """Work out what the rules make of the seat's bid. Card players ask it at every turn."""
    rules = board.rules
    is_nil = board.bids[seat] == NIL and rules.nil
    board.nilers = board.nilers & ~(1 << seat) | int(is_nil) << seat
    board.counted[seat] = not is_nil or rules.nil_tricks_count
    board.nil_stakes[seat] = is_nil * rules.nil_points * (1 + board.blind[seat])
    total = max(board.bids[seat], 0) + max(partners_bid(board, seat), 0)
    for member in (seat, seat if is_solo(board) else partner_of(seat)):
        board.contracts[member] = total
        board.if_made[member] = points_if_made(board, seat, total)
        board.if_set[member] = 0 if rules.set_scores_zero else -TRICK_POINTS * total


@jitable
def points_if_made(board: Board, seat: Seat, bid: int) -> int:
    """What the seat's side scores for making a contract of `bid` tricks."""
    if board.rules.ten_for_200 and bid >= TEN_TRICKS:
        return TEN_TRICKS_POINTS
    return BLIND_SIX_POINTS if bid_blind_six(board, seat) else TRICK_POINTS * bid


@jitable
def _nils_pass(board: Board, seat: Seat) -> int:
    rules = board.rules
    return bid_nil(board, seat) * (rules.blind_nil_pass if board.blind[seat] else rules.nil_pass)


@jitable
def place_pass(board: Board) -> None:
    """Record that the seat in turn has passed. Which cards it gave is not on the board."""
    board.to_pass[board.turn] = 0
    _pass_or_play(board)


@jitable
def _pass_or_play(board: Board) -> None:
    """Give the turn to the first nil bidder who has yet to pass, then to partner, then the lead."""
    for order in range(4):
        seat = bidder_at(board.dealer, order, board.rules.bids_by_side)
        if board.to_pass[partner_of(seat)] and bid_nil(board, seat):
            board.phase = Phase.PASSING.value
            board.turn = seat if board.to_pass[seat] else partner_of(seat)
            return
    board.phase = Phase.PLAYING.value
    board.turn = board.first_leader


@jitable
def opening_club(board: Board) -> Card:
    """The deck's lowest club, whose holder leads under `first_trick_clubs`."""
    return lowest(board.rules.deck & whole(CLUBS))


@jitable
def give_first_lead(board: Board, seat: Seat) -> None:
    """Have this seat lead to the first trick. Call it once the play has begun."""
    board.turn = board.first_leader = seat


@jitable
def remember_pass(board: Board, seat: Seat, given: Cards) -> None:
    """Mark the cards that the seat's partner was given, on a board that only this seat sees."""
    board.voids[left_of(seat)] |= given
    board.voids[right_of(seat)] |= given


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
def place_card(board: Board, card: Card) -> None:
    """Play a legal card for the seat in turn, and settle the trick if it is the fourth."""
    seat = board.turn
    if not board.led:
        if holds(TRUMPS, card) and not may_lead_spades(board):
            board.voids[seat] |= ~TRUMPS
        board.led = whole(suit_of(card))
        board.winning_card, board.winning_seat = card, seat
    else:
        # Arithmetic in place of branches that the processor could not predict.
        board.voids[seat] |= board.led * (not holds(board.led, card))
        board.passed_over[seat] |= _better_ducks(card, board.winning_card)
        wins = holds(beating(board.winning_card), card)
        board.winning_card += (card - board.winning_card) * wins
        board.winning_seat += (seat - board.winning_seat) * wins

    if is_trick_of_clubs(board):
        board.voids[seat] |= _shown_by_opening(card)
        board.passed_over[seat] = 0  # The card was not a choice.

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


@not_inlined
def _shown_by_opening(card: Card) -> Cards:
    """The cards that a seat must lack, to play this one to a first trick of lowest clubs."""
    if holds(TRUMPS, card):
        return ~TRUMPS
    return below(card) if suit_of(card) == CLUBS else 0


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

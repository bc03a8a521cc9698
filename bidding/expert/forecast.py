"""How a round will go, given one hand and the bids so far: the next bid, and the tricks."""

from math import sqrt

from bidding.bis.first_clubs import chance_of_opening_trick
from bidding.bis.nil_value import nil_value, suit_safety
from bidding.bis.probability_tables import ProbabilityTables
from bidding.bis.regular_takes import hand_takes, sure_tricks
from bidding.expert.network import SIGNAL, Signal, Sums, finish, put, start
from bidding.expert.win_chance import describe_variant
from bidding.packed import Bidder, tables_of
from bidding.passing import value_after_passing
from bidding.tendencies import FIRST_OF_CARDS, SPREADS, TENDENCIES, Seats
from bidding.tuning import DATA
from spades.bits import count
from spades.board import NIL, NO_BID, Board, View, best_opponent, bid_nil, is_solo, sum_of_bids
from spades.cards import (
    CLUBS,
    DIAMONDS,
    HAND_SIZE,
    HEARTS,
    LANE,
    SPADES,
    Cards,
    Suit,
    holds,
    rank_of,
    whole,
)
from spades.compiled import Record, jitable, on_stack
from spades.decks import extra_trumps, honour
from spades.rules import BAG_LIMIT, PackedRules
from spades.seats import BySeat, Seat, left_of, partner_of, steps, with_more

NEXT_BID_FILE = DATA / "next_bid.npz"
TRICKS_FILE = DATA / "tricks.npz"

NILERS_TRICKS = 3
"""A niler's tricks are forecast as none, one, or more."""
ENDINGS = (HAND_SIZE + 1) * NILERS_TRICKS**2
"""How many ways a round can end: by our side's tricks, our niler's and their niler's.

In Solo it is by our own tricks and by which of the others fail, which makes fewer.
"""
_FAILURES = 8


class Foresight(Record):
    """What the two networks make of one seat's hand and of the players, before any bid."""

    next_bid: Sums
    tricks: Sums


FORESIGHT = Foresight.layout()


@jitable
def look_ahead(bidder: Bidder, view: View, foresight: Foresight) -> None:
    inputs = on_stack(SIGNAL)
    describe_hand(tables_of(bidder), view, inputs)
    describe_players(bidder.seats, inputs)
    start(bidder.next_bid, inputs, foresight.next_bid)
    start(bidder.tricks, inputs, foresight.tricks)


@jitable
def describe_players(seats: Seats, inputs: Signal) -> None:
    """Append the inputs for how the seat plays its cards, and for the others' tendencies."""
    for place in range(4):
        for tendency in range(0 if place else FIRST_OF_CARDS, TENDENCIES):
            put(inputs, seats.places[place].beyond[tendency] / SPREADS[tendency] / 2)
        if place:
            put(inputs, seats.places[place].sureness)


@jitable
def describe_hand(tables: ProbabilityTables, view: View, inputs: Signal) -> None:
    """Append the networks' inputs for the hand, the rules and the scores, before the seat bids.

    BIS's own terms come first: the networks learn to correct them.
    """
    board = view.board
    put(inputs, hand_takes(tables, view) / 2 - 1.5)
    put(inputs, 2 * sqrt(nil_value(tables, view.hand)))
    rules = board.rules
    kept = value_after_passing(tables, view.hand, rules.nil_pass) if rules.nil_pass else 0.0
    put(inputs, 2 * sqrt(kept))
    put(inputs, 4 * chance_of_opening_trick(view) if rules.first_trick_clubs else 0.0)
    # The side suits are alike, so they go longest first.
    a, b, c = (
        _suit_sort_key(view.hand, HEARTS),
        _suit_sort_key(view.hand, DIAMONDS),
        _suit_sort_key(view.hand, CLUBS),
    )
    long, short = max(a, b, c), min(a, b, c)
    for suit in (SPADES, long & 3, (a + b + c - long - short) & 3, short & 3):
        _describe_suit(tables, view, suit, inputs)
    put(inputs, sure_tricks(view) / 2)
    for order in range(1, 4):
        put(inputs, board.bids_made == order)
    _describe_rules(board.rules, inputs)
    for seat in (board.turn, best_opponent(board)):
        to_goal = board.rules.goal - board.scores[seat]
        put(inputs, min(max(200 - to_goal, 0), 200) / 100)
        put(inputs, min(to_goal, 600) / 400)
        put(inputs, (board.bags[seat] + 2) / BAG_LIMIT * (board.rules.bag_penalty > 0))


@jitable
def _suit_sort_key(hand: Cards, suit: Suit) -> int:
    holding = (hand & whole(suit)) >> (suit * LANE)
    return (count(holding) << LANE | holding) << 2 | suit


@jitable
def _describe_suit(tables: ProbabilityTables, view: View, suit: Suit, inputs: Signal) -> None:
    """The cards go from the top down, so that a suit's best card is the same input in any deck."""
    top, held = honour(view.board.rules.deck, suit, 0), count(view.hand & whole(suit))
    for higher in range(LANE if suit == SPADES else HAND_SIZE):
        put(inputs, higher <= rank_of(top) and holds(view.hand, top - higher))
    put(inputs, held / 2 - 1.5)
    put(inputs, max(3 - held, 0))
    put(inputs, 1 - suit_safety(tables, view.hand, suit))


@jitable
def _describe_rules(rules: PackedRules, inputs: Signal) -> None:
    describe_variant(rules, inputs)
    put(inputs, extra_trumps(rules.deck) / 2)
    put(inputs, rules.nil_pass)
    put(inputs, rules.minimum_bid / 4)
    put(inputs, rules.nil_tricks_count)
    put(inputs, rules.bids_by_side)
    put(inputs, rules.first_trick_clubs)
    put(inputs, rules.spades_any_time)
    put(inputs, rules.set_scores_zero)
    put(inputs, rules.overtrick_points < 0)
    put(inputs, rules.sets_to_lose > 0)


@jitable
def describe_bids(board: Board, seat: Seat, inputs: Signal) -> None:
    """Append the inputs for the bids, clockwise from `seat`. They follow those of the players."""
    for place in range(4):
        bid = board.bids[(seat + place) & 3]
        put(inputs, bid == NO_BID)
        put(inputs, bid == NIL)
        put(inputs, (min(bid, 9) - 3) / 1.5 if bid > NIL else 0.0)
        put(inputs, board.blind[(seat + place) & 3])
        put(inputs, bid == 1)
        put(inputs, bid >= 5)
        put(inputs, board.bids_made < 4 and steps(seat, board.turn) == place)
    put(inputs, (min(sum_of_bids(board), 18) - 3 * board.bids_made) / 2)


@jitable
def foresee(network: int, board: Board, sums: Sums, seat: Seat, log_odds: Signal) -> None:
    """Run the network at this address on its part of the seat's `Foresight`, and the bids."""
    inputs = on_stack(SIGNAL)
    describe_bids(board, seat, inputs)
    finish(network, sums, inputs, log_odds)


@jitable
def ending_of(board: Board, seat: Seat) -> int:
    """The number of a finished round's ending, as the seat's side sees it. See `ENDINGS`."""
    if is_solo(board):
        ending = board.tricks[seat]
        for place in range(1, 4):
            other = (seat + place) & 3
            taken, bid = board.tricks[other], board.bids[other]
            ending = 2 * ending + (taken > 0 if bid_nil(board, other) else taken < bid)
        return ending
    ours = board.tricks[seat] + board.tricks[partner_of(seat)]
    nilers = _nilers_tricks(board, seat), _nilers_tricks(board, left_of(seat))
    return (ours * NILERS_TRICKS + nilers[0]) * NILERS_TRICKS + nilers[1]


@jitable
def endings_below(board: Board, tricks: int) -> int:
    """How many endings give our side fewer than so many tricks. They come first."""
    return tricks * (_FAILURES if is_solo(board) else NILERS_TRICKS**2)


@jitable
def _first_niler(board: Board, seat: Seat) -> Seat:
    """The side's niler: `seat` itself, unless only its partner has bid nil."""
    is_partner = board.bids[seat] != NIL and board.bids[partner_of(seat)] == NIL
    return partner_of(seat) if is_partner else seat


@jitable
def _nilers_tricks(board: Board, seat: Seat) -> int:
    niler = _first_niler(board, seat)
    return min(board.tricks[niler], NILERS_TRICKS - 1) if board.bids[niler] == NIL else 0


@jitable
def tricks_in(ending: int, board: Board, seat: Seat) -> BySeat:
    """Each seat's tricks in an ending. It reverses `ending_of`, as far as the score needs."""
    if is_solo(board):
        return _tricks_in_solo(ending, board, seat)
    rest, their_nilers = divmod(ending, NILERS_TRICKS)
    taken, our_nilers = divmod(rest, NILERS_TRICKS)
    ours = _split_between_partners(board, seat, taken, our_nilers)
    theirs = _split_between_partners(board, left_of(seat), HAND_SIZE - taken, their_nilers)
    (north, south), (east, west) = (theirs, ours) if seat & 1 else (ours, theirs)
    return north, east, south, west


@jitable
def _tricks_in_solo(ending: int, board: Board, seat: Seat) -> BySeat:
    """The others make their bids exactly or fail by one trick, so the sum need not be thirteen."""
    tricks = with_more((0, 0, 0, 0), seat, min(ending // _FAILURES, HAND_SIZE))
    for place in range(1, 4):
        other, fails = (seat + place) & 3, ending >> (3 - place) & 1
        taken = fails if bid_nil(board, other) else max(board.bids[other] - fails, 0)
        tricks = with_more(tricks, other, taken)
    return tricks


@jitable
def _split_between_partners(board: Board, seat: Seat, taken: int, nilers: int) -> tuple[int, int]:
    nilers = min(nilers, taken)
    is_first_seat = _first_niler(board, seat) < 2
    return (nilers, taken - nilers) if is_first_seat else (taken - nilers, nilers)

"""How a bid, a pass or a card changes the board. Nothing here checks that it is legal."""

from spades.board import (
    BLIND_NIL,
    BLIND_SIX,
    NIL,
    NO_BID,
    PLAYS,
    Bid,
    Board,
    bid_nil,
    cards_in_trick,
    has_bidding,
    is_trick_of_clubs,
    may_lead_spades,
)
from spades.cards import (
    CLUBS,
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
from spades.compiled import inlined, jitable, not_inlined, on_stack, overwrite
from spades.phases import Phase
from spades.rules import (
    BLIND_SIX_TRICKS,
)
from spades.seats import NOBODY, Seat, bidder_at, left_of, partner_of, right_of
from spades.stakes import count_needs, weigh_bid

_BOARD = Board.layout()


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
        board.needed[seat] = board.contracts[seat]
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
def give_first_lead(board: Board, seat: Seat) -> None:
    """Have this seat lead to the first trick. Call it once the play has begun."""
    board.turn = board.first_leader = seat


@jitable
def remember_pass(board: Board, seat: Seat, given: Cards) -> None:
    """Mark the cards that the seat's partner was given, on a board that only this seat sees."""
    board.voids[left_of(seat)] |= given
    board.voids[right_of(seat)] |= given


@inlined
def knowing_own_pass(board: Board, given: Cards, must_copy: bool) -> Board:
    """The board as the seat in turn knows it. It is a copy if that seat has `given` any cards."""
    seen = board
    if given or must_copy:
        seen = on_stack(_BOARD)
        overwrite(seen, board)
        remember_pass(seen, board.turn, given)
    return seen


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
        count_needs(board, board.turn)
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

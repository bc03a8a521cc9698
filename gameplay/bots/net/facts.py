"""The network's inputs: facts about the table, each suit and each card, from one seat's view.

A fact has a few possible values, and each value is a row of weights. Cards are ranked among those
still in play and seats are counted from our own, so one network serves every deck, suit and seat.
"""

from math import log2
from typing import Annotated

import numpy as np

from gameplay.bots.choice import Choice, chosen_card, reason_number
from gameplay.bots.counting import (
    Turn,
    can_cut,
    equals,
    has_played,
    higher_out,
    may_hold,
    niler_may_hold,
    on_live_nil,
    partner_is_winning,
    partner_on_live_nil,
)
from gameplay.bots.goals import rival_of, unclaimed
from gameplay.bots.net.stakes import STAKES, describe_stakes
from gameplay.bots.sure_takes import sure_takes, sure_takes_after
from spades.bits import count, highest, lowest
from spades.board import (
    NO_BID,
    Board,
    bid_nil,
    cards_in_trick,
    is_solo,
    may_lead_spades,
    needs,
    tricks_left,
)
from spades.cards import (
    SPADES,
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
    without_highest,
    without_lowest,
)
from spades.compiled import Array, Record, SmallInt, jitable, on_stack
from spades.rules import MIRROR, WHIZ
from spades.seats import Seat, partner_of, steps

MOST_FACTS = 24
TABLE_ROWS, SUIT_ROWS, CARD_ROWS = 371, 2 * 603, 894
"""How many values the facts of each kind have in all. Spades have rows of their own."""

_LEAD, _UNDER, _OVER, _CUT, _DISCARD = range(5)
_MANNERS = 7


class Inputs(Record):
    count: SmallInt
    next_row: SmallInt
    rows: Annotated[Array[SmallInt], MOST_FACTS]


class Scene(Record):
    """The inputs that all of a turn's cards share."""

    table: Inputs
    suits: Annotated[Array[Inputs], 4]
    stakes: Annotated[Array[np.float32], STAKES]


class _LastPlays(Record):
    """For each seat and suit, the last card that it played and how. A manner of 0 is no card."""

    cards: Annotated[Array[SmallInt], 16]
    manners: Annotated[Array[SmallInt], 16]


_LAST_PLAYS = _LastPlays.layout()


@jitable
def _note(facts: Inputs, value: int, values: int) -> None:
    """Add a fact that has so many possible values, from 0 on."""
    facts.rows[facts.count] = facts.next_row + value
    facts.count += 1
    facts.next_row += values


@jitable
def _within(value: int, low: int, high: int) -> int:
    """The value's place in a range, to whose ends it is limited."""
    return min(max(value, low), high) - low


@jitable
def _up_to(most: int, cards: Cards) -> int:
    return min(count(cards), most)


@jitable
def describe_scene(turn: Turn, scene: Scene) -> float:
    """Fill in `scene`, which must be zero, and return the win chance that is at stake."""
    span = describe_stakes(turn.board, scene.stakes)
    _describe_table(turn, span, scene.table)
    last = on_stack(_LAST_PLAYS)
    _recall_plays(turn.board, last)
    for suit in range(4):
        _describe_suit(turn, suit, last, scene.suits[suit])
    return span


@jitable
def _describe_table(turn: Turn, span: float, facts: Inputs) -> None:
    board, us = turn.board, turn.seat
    them, left, position = rival_of(board, us), tricks_left(board), cards_in_trick(board)
    winning = steps(us, board.winning_seat) if board.led else 0
    _note(facts, (position * 4 + winning) * 2 + is_solo(board), 32)
    _note(facts, (left - 1) * 2 + (position > 0), 26)
    _note(facts, board.rules.variant * 2 + may_lead_spades(board), 10)
    _note(facts, _role(turn) * 4 + position, 20)
    _note(facts, _within(int(log2(span) + 9), 0, 9), 10)
    for place in range(4):
        seat = (us + place) & 3
        _note(facts, _bid_state(board, seat), 12)
        short = 0 if bid_nil(board, seat) else 1 + _within(_short_of_bid(board, seat), -2, 5)
        _note(facts, short * 2 + is_solo(board), 18)
        if place:
            _note(facts, _spades_by_bid(board, seat), 7)
    ours, theirs = needs(board, us), needs(board, them)
    _note(facts, _within(ours, -2, 9), 12)
    _note(facts, _within(theirs, -2, 9), 12)
    _note(facts, _within(left - ours, -1, 8) if ours > 0 else 10, 11)
    _note(facts, _within(left - theirs, -1, 8) if theirs > 0 else 10, 11)
    _note(facts, _within(unclaimed(board), -3, 6) * 2 + (board.nilers != 0), 20)
    _note(facts, _within(ours - sure_takes(turn), -3, 6), 10)
    _note(facts, steps(us, them) * 2 + (board.counted[turn.across] != 0), 8)
    if board.led:
        is_cut = not holds(board.led, board.winning_card)
        higher = min(higher_out(turn, board.winning_card), 5)
        _note(facts, (winning * 2 + is_cut) * 6 + higher, 48)


@jitable
def _role(turn: Turn) -> int:
    """0 with no live nil, then 1 on our own, 2 on partner's, 3 against one, and 4 for 2 and 3."""
    board = turn.board
    if on_live_nil(board, turn.seat):
        return 1
    theirs = on_live_nil(board, turn.left) | on_live_nil(board, turn.right)
    if partner_on_live_nil(turn):
        return 4 if theirs else 2
    return 3 * (theirs | on_live_nil(board, turn.across))


@jitable
def _bid_state(board: Board, seat: Seat) -> int:
    if bid_nil(board, seat):
        return 9 if board.tricks[seat] else 10
    return 11 if board.bids[seat] == NO_BID else min(board.bids[seat], 8)


@jitable
def _short_of_bid(board: Board, seat: Seat) -> int:
    return (3 if board.bids[seat] == NO_BID else board.bids[seat]) - board.tricks[seat]


@jitable
def _spades_by_bid(board: Board, seat: Seat) -> int:
    """How many spades the seat still holds, where its bid has told that, and otherwise 6."""
    variant = board.rules.variant
    if variant == MIRROR or (variant == WHIZ and board.bids[seat] > 0):
        return _within(board.bids[seat] - count(board.played_by[seat] & TRUMPS), 0, 5)
    return 6


@jitable
def _recall_plays(board: Board, last: _LastPlays) -> None:
    seat, winner, winning, led = board.first_leader, board.first_leader, 0, 0
    for index in range(board.plays_made):
        card, position = board.plays[index], index & 3
        if position == 0:
            seat, winning, led, manner = winner, card, suit_of(card), 1
        else:
            seat = (seat + 1) & 3
            wins, follows = holds(beating(winning), card), suit_of(card) == led
            under = 3 if winner == partner_of(seat) else 4 if position == 1 else 5
            manner = 2 if wins else under if follows else 6
            winner, winning = seat if wins else winner, card if wins else winning
        last.cards[seat * 4 + suit_of(card)] = card
        last.manners[seat * 4 + suit_of(card)] = manner


@jitable
def _describe_suit(turn: Turn, suit: int, last: _LastPlays, facts: Inputs) -> None:
    board, cards = turn.board, whole(suit)
    mine, out = turn.hand & cards, turn.unseen & cards
    facts.next_row = SUIT_ROWS // 2 if suit == SPADES else 0
    _note(facts, _up_to(7, mine) * 13 + _up_to(12, out), 104)
    _note(facts, _role(turn) * 3 + (0 if not board.led else 1 + (board.led == cards)), 15)
    _note(facts, _top_pattern(mine, out), 64)
    downwards, upwards = mine, mine
    for _ in range(3):
        _note(facts, _up_to(8, out & above(highest(downwards))) if downwards else 9, 10)
        _note(facts, _up_to(8, out & below(lowest(upwards))) if upwards else 9, 10)
        downwards, upwards = without_highest(downwards), without_lowest(upwards)
    voids = 0
    for place in range(1, 4):
        seat = (turn.seat + place) & 3
        voids = voids * 2 + (may_hold(turn, seat) & cards == 0)
        card, manner = int(last.cards[seat * 4 + suit]), int(last.manners[seat * 4 + suit])
        is_nil = on_live_nil(board, seat)
        _note(facts, (manner * 4 + _up_to(3, out & below(card))) * 2 + is_nil, _MANNERS * 8)
        _note(facts, manner * 4 + _up_to(3, out & above(card)) if manner else 0, _MANNERS * 4)
        shown = _up_to(3, board.played_by[seat] & cards)
        left = 1 + _up_to(5, niler_may_hold(turn, seat, cards)) if is_nil else 0
        _note(facts, left * 4 + shown, 28)
    _note(facts, voids * 2 + is_solo(board), 16)
    partners = out & board.voids[turn.left] & board.voids[turn.right]
    has_top = partners != 0 and holds(partners, highest(out))
    _note(facts, _up_to(3, partners) * 2 + has_top, 8)


@jitable
def _top_pattern(mine: Cards, out: Cards) -> int:
    """Which of the suit's six highest cards in play are ours, as a bit for each."""
    pattern, cards = 0, mine | out
    for place in range(6):
        top = only(highest(cards | 1))
        pattern |= int(mine & top != 0) << place
        cards &= ~top
        mine &= ~top
    return pattern


@jitable
def describe_card(turn: Turn, card: Card, by_srp: Choice, facts: Inputs) -> None:
    """Set `facts` to those of playing this card. SRP's choice is one of them."""
    board, suit = turn.board, whole(suit_of(card))
    facts.count = facts.next_row = 0
    kind, role, position = _kind(board, card), _role(turn), cards_in_trick(board)
    is_spade, takes_lead = suit == TRUMPS, kind in (_LEAD, _OVER, _CUT)
    higher, lower = count(turn.unseen & above(card)), count(turn.unseen & below(card))
    alike = turn.legal & suit
    if board.led:
        alike &= beating(board.winning_card) if takes_lead else ~beating(board.winning_card)
    gap = turn.unseen & suit
    is_top = not gap & above(card) & below(highest(alike))
    is_bottom = not gap & below(card) & above(lowest(alike))
    by_suit = kind * 2 + is_spade

    _note(facts, (by_suit * 4 + position) * 2 + partner_is_winning(turn), 80)
    _note(facts, by_suit * 9 + min(higher, 8), 90)
    _note(facts, by_suit * 9 + min(lower, 8), 90)
    _note(facts, ((kind * 5 + role) * 2 + is_top) * 2 + is_bottom, 100)
    _note(facts, (kind * 5 + role) * 4 + min(higher, 3), 100)
    _note(facts, (kind * 5 + role) * 4 + min(lower, 3), 100)
    ours = _up_to(3, turn.hand & above(card)) * 4 + _up_to(3, turn.hand & below(card))
    _note(facts, kind * 16 + ours, 80)
    run = _up_to(3, equals(turn, card)) - 1
    _note(facts, (kind * 3 + run) * 3 + min(higher, 2), 45)
    lost = sure_takes(turn) - sure_takes_after(turn, card) if is_spade else 2
    _note(facts, kind * 3 + _within(lost, 0, 2), 15)
    is_srps = card == chosen_card(by_srp)
    _note(facts, reason_number(by_srp) if is_srps else 0, 32)
    best, led = card if takes_lead else board.winning_card, board.led or suit
    for place in range(1, 4):
        threat = _threat(turn, (turn.seat + place) & 3, best, led)
        _note(facts, threat * 2 + takes_lead, 2 * 27)


@jitable
def _kind(board: Board, card: Card) -> int:
    if not board.led:
        return _LEAD
    wins = holds(beating(board.winning_card), card)
    if holds(board.led, card):
        return _OVER if wins else _UNDER
    return _CUT if wins else _DISCARD


@jitable
def _threat(turn: Turn, seat: Seat, best: Card, led: Cards) -> int:
    """What the seat may yet do to a trick that `best` is winning, as a number below 27."""
    board, is_nil = turn.board, on_live_nil(turn.board, seat)
    if has_played(turn, seat):
        return int(is_nil) + int(is_nil and board.winning_seat == seat)
    cards = niler_may_hold(turn, seat, led) if is_nil else may_hold(turn, seat) & led
    over, under = cards & beating(best), cards & ~beating(best)
    if is_nil:
        return 11 + _up_to(3, over) * 4 + _up_to(3, under)
    if can_cut(turn, seat, led):
        return 3 + (may_hold(turn, seat) & beating(best) != 0)
    return 5 + _up_to(2, over) * 2 + (count(cards) > 3)

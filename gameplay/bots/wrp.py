"""WRP, the weak rule-based player, which stands for a casual person.

It plays for its side's bid and knows what a nil asks of each seat. It remembers which high
cards have gone, but not who is void; it does not plan a set, and it does not signal.
"""

from gameplay.bots.choice import PASS, Choice, Reason, choose, chosen_card, highest_of, lowest_of
from gameplay.bots.counting import (
    Turn,
    bosses,
    can_follow,
    has_played,
    is_last,
    losers,
    on_live_nil,
    partner_is_winning,
    partner_on_live_nil,
    turn_of,
    winners,
)
from gameplay.bots.goals import is_open, is_winning_game, rival_of
from gameplay.bots.packed import PackedBot
from spades.bits import count, highest, lowest
from spades.board import View, has_bidding, is_solo, needs
from spades.cards import SIDE_SUITS, TRUMPS, Cards, above, beating, holds, only, rank_of, whole
from spades.chance import Dice
from spades.compiled import compiled, jitable


@jitable
def play_by_wrp(_bot: PackedBot, view: View, _dice: Dice) -> Choice:
    return wrp(view)


@jitable
def play_by_wrp_low(_bot: PackedBot, view: View, _dice: Dice) -> Choice:
    return with_lowest_duck(view, wrp(view))


@jitable
def with_lowest_duck(view: View, choice: Choice) -> Choice:
    """The choice, unless it follows suit and plays under: then the lowest card, as beginners do."""
    board, card = view.board, chosen_card(choice)
    if holds(board.led, card) and not holds(beating(board.winning_card), card):
        return lowest_of(view.hand & board.led, Reason.SAVE_HIGH_CARDS)
    return choice


@compiled
def wrp(view: View) -> Choice:
    turn, board = turn_of(view), view.board
    if count(turn.legal) == 1:
        return lowest_of(turn.legal, Reason.FORCED)
    if on_live_nil(board, turn.seat):
        return _stay_low(turn, Reason.KEEP_NIL)
    if partner_on_live_nil(turn):
        return _cover(turn) or _take(turn)
    if board.led and on_live_nil(board, board.winning_seat):
        return _stay_low(turn, Reason.LET_NIL_FAIL)
    are_free = not board.rules.bag_penalty and board.rules.overtrick_points >= 0
    wants_tricks = needs(board, turn.seat) > 0 or are_free or not has_bidding(board)
    return _take(turn) if wants_tricks or _must_stop_leader(turn) else _stay_low(turn, Reason.DUCK)


@jitable
def _must_stop_leader(turn: Turn) -> bool:
    board, leader = turn.board, rival_of(turn.board, turn.seat)
    return is_solo(board) and is_open(board, leader) and is_winning_game(board, leader)


@jitable
def _take(turn: Turn) -> Choice:
    if not turn.board.led:
        return _cash_boss(turn) or lowest_of(smallest(turn.legal), Reason.LEAD_QUIETLY)
    return _contest(turn) or lowest_of(smallest(turn.legal), Reason.SAVE_HIGH_CARDS)


@jitable
def _cash_boss(turn: Turn) -> Choice:
    for suit in SIDE_SUITS:
        top = bosses(turn.legal & whole(suit), turn.unseen & whole(suit))
        if top:
            return highest_of(top, Reason.CASH_BOSS)
    return highest_of(bosses(turn.legal & TRUMPS, turn.unseen & TRUMPS), Reason.CASH_BOSS)


@jitable
def _contest(turn: Turn) -> Choice:
    partner_has_boss = not turn.unseen & above(turn.board.winning_card)
    if partner_is_winning(turn) and (is_last(turn) or partner_has_boss):
        return PASS
    if is_last(turn) or not can_follow(turn):
        return lowest_of(winners(turn), Reason.WIN_CHEAPLY)
    if has_played(turn, turn.across):
        return highest_of(winners(turn), Reason.PLAY_HIGH)
    return lowest_of(bosses(winners(turn), turn.unseen & turn.board.led), Reason.CASH_BOSS)


@jitable
def _cover(turn: Turn) -> Choice:
    if not turn.board.led:
        return highest_of(biggest(turn.legal), Reason.LEAD_FOR_NIL)
    if has_played(turn, turn.across):
        return lowest_of(winners(turn), Reason.COVER_NIL) if partner_is_winning(turn) else PASS
    if can_follow(turn):
        return highest_of(winners(turn), Reason.COVER_NIL)
    return lowest_of(winners(turn), Reason.COVER_NIL)


@jitable
def _stay_low(turn: Turn, reason: Reason) -> Choice:
    if not turn.board.led:
        return lowest_of(smallest(turn.legal), Reason.GIVE_UP_LEAD)
    if losers(turn):
        return highest_of(losers(turn) & TRUMPS or biggest(losers(turn)), reason)
    if is_last(turn):
        return highest_of(turn.legal, Reason.DUMP)
    return choose(lowest(turn.legal), Reason.SAVE_HIGH_CARDS)


@jitable
def smallest(cards: Cards) -> Cards:
    """The card of lowest rank; a spade only if there is nothing else."""
    pick = lowest(cards & ~TRUMPS or cards)
    for suit in SIDE_SUITS:
        held = cards & whole(suit)
        if held and rank_of(lowest(held)) < rank_of(pick):
            pick = lowest(held)
    return only(pick)


@jitable
def biggest(cards: Cards) -> Cards:
    """The card of highest rank; a spade only if there is nothing else."""
    pick = highest(cards)
    for suit in SIDE_SUITS:
        held = cards & whole(suit)
        if held and rank_of(highest(held)) > rank_of(pick):
            pick = highest(held)
    return only(pick)

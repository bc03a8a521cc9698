"""Following to win tricks."""

from math import inf

from gameplay.bots.choice import PASS, Choice, Reason, choose, lowest_of
from gameplay.bots.counting import (
    Turn,
    bosses,
    can_follow,
    has_played,
    higher_out,
    is_last,
    may_hold,
    partner_has_it,
    winners,
)
from gameplay.bots.goals import rival_of
from gameplay.bots.tactics.signals import signal_doubleton
from gameplay.bots.weights import Weights
from spades.bits import count, highest, lowest
from spades.board import best_opponent, is_solo, needs, tricks_left
from spades.cards import SIDE_SUITS, TRUMPS, Cards, beating, below, whole
from spades.compiled import jitable


@jitable
def follow_to_win(turn: Turn, weights: Weights) -> Choice:
    return _try_to_win(turn) or signal_doubleton(turn) or _play_low(turn, weights)


@jitable
def set_leader(turn: Turn) -> Choice:
    """In Solo, take the trick from a seat that leads the game and must have it for its bid."""
    board, seat = turn.board, turn.board.winning_seat
    if not (is_solo(board) and board.led) or needs(board, seat) != tricks_left(board):
        return PASS
    leads = board.scores[seat] == board.scores[best_opponent(board)]
    is_leader = leads or seat == rival_of(board, turn.seat)
    return lowest_of(winners(turn), Reason.SET_THEM) if is_leader else PASS


@jitable
def _try_to_win(turn: Turn) -> Choice:
    if not winners(turn):
        return PASS
    if is_last(turn):
        return PASS if partner_has_it(turn) else lowest_of(winners(turn), Reason.WIN_CHEAPLY)
    if not can_follow(turn):
        is_safe = partner_has_it(turn) and not _threats(turn)
        return PASS if is_safe else lowest_of(winners(turn), Reason.CUT)
    return _third_seat_high(turn) if has_played(turn, turn.across) else _second_seat_low(turn)


@jitable
def _threats(turn: Turn) -> Cards:
    """The cards of the suit led with which the next seat might take the lead."""
    return may_hold(turn, turn.left) & turn.board.led & beating(turn.board.winning_card)


@jitable
def _second_seat_low(turn: Turn) -> Choice:
    """In second seat, leave the trick to partner, unless we hold the boss or can beat an honour.

    A lone boss of spades is kept, since it will win later over a better card.
    """
    threats = may_hold(turn, turn.left) & turn.board.led
    if is_solo(turn.board):
        threats |= may_hold(turn, turn.across) & turn.board.led
    top = bosses(winners(turn), threats)
    if top and (turn.board.led != TRUMPS or count(top) > 1 or not threats):
        return lowest_of(top, Reason.CASH_BOSS)
    is_honour = higher_out(turn, turn.board.winning_card) <= 1
    return lowest_of(winners(turn), Reason.WIN_CHEAPLY) if is_honour else PASS


@jitable
def _third_seat_high(turn: Turn) -> Choice:
    """In third seat, play the lowest card that beats every threat that our top one would."""
    shut_out = _threats(turn) & below(highest(winners(turn)))
    if partner_has_it(turn) and not shut_out:
        return PASS
    return lowest_of(bosses(winners(turn), shut_out), Reason.PLAY_HIGH)


@jitable
def _play_low(turn: Turn, weights: Weights) -> Choice:
    if not can_follow(turn):
        return _discard(turn, weights)
    reason = Reason.PARTNER_HAS_IT if partner_has_it(turn) else Reason.SAVE_HIGH_CARDS
    return lowest_of(turn.legal, reason)


@jitable
def _discard(turn: Turn, weights: Weights) -> Choice:
    card = lowest(turn.legal)
    least = inf
    for suit in SIDE_SUITS:
        if turn.hand & whole(suit):
            worth = _worth_keeping(turn, weights, whole(suit))
            if worth < least:
                card, least = lowest(turn.hand & whole(suit)), worth
    return choose(card, Reason.DISCARD)


@jitable
def _worth_keeping(turn: Turn, weights: Weights, suit: Cards) -> float:
    """How much the suit's lowest card is worth keeping, when choosing a discard.

    With spades in hand a short suit is worth less, since emptying it lets us cut.
    """
    mine = turn.hand & suit
    length = count(mine)
    higher = higher_out(turn, highest(mine))
    return (
        (length if turn.hand & TRUMPS else -length)
        + weights.keep_boss * (higher_out(turn, lowest(mine)) == 0)
        + weights.keep_second_bests_guard * (higher == 1 and length == 2)
        + weights.keep_third_bests_guard * (higher == 2 and length == 3)
        + weights.keep_per_card_out * count(turn.unseen & suit)
    )

"""Words for a card that the network chose. It gives no reasons, so these say what the card does."""

from gameplay.bots.choice import Reason
from gameplay.bots.counting import (
    Turn,
    can_cut,
    can_follow,
    equals,
    has_played,
    higher_out,
    is_last,
    on_live_nil,
    partner_has_it,
    partner_is_winning,
    partner_on_live_nil,
    winners,
)
from spades.bits import count, lowest
from spades.board import is_solo, needs
from spades.cards import TRUMPS, Card, holds, suit_of, whole
from spades.compiled import jitable


@jitable
def reason_for_card(turn: Turn, card: Card) -> Reason:
    wins = turn.board.led != 0 and holds(winners(turn), card)
    if on_live_nil(turn.board, turn.seat):
        return Reason.HOPE_FOR_COVER if wins and winners(turn) == turn.legal else Reason.KEEP_NIL
    if not turn.board.led:
        return _for_lead(turn, card)
    return _for_winner(turn, card) if wins else _for_loser(turn, card)


@jitable
def _for_lead(turn: Turn, card: Card) -> Reason:
    suit, higher = whole(suit_of(card)), higher_out(turn, card)
    if partner_on_live_nil(turn):
        return Reason.LEAD_FOR_NIL
    if not higher:
        return Reason.DRAW_TRUMPS if suit == TRUMPS and turn.unseen & suit else Reason.CASH_BOSS
    is_lowest = holds(equals(turn, card), lowest(turn.hand & suit))
    if is_lowest and (on_live_nil(turn.board, turn.left) or on_live_nil(turn.board, turn.right)):
        return Reason.ATTACK_NIL
    if needs(turn.board, turn.seat) <= 0:
        return Reason.LEARNED
    if suit == TRUMPS:
        return Reason.DRAW_TRUMPS
    if can_cut(turn, turn.across, suit) and not is_solo(turn.board):
        return Reason.GIVE_PARTNER_A_CUT
    if higher == 1 and count(equals(turn, card)) > 1:
        return Reason.FORCE_OUT_BOSS
    is_short = count(turn.hand & suit) <= 2 and turn.hand & TRUMPS != 0
    return Reason.MAKE_A_VOID if is_short else Reason.LEARNED


@jitable
def _for_winner(turn: Turn, card: Card) -> Reason:
    if partner_on_live_nil(turn) and (
        partner_is_winning(turn) or not has_played(turn, turn.across)
    ):
        return Reason.COVER_NIL
    if not can_follow(turn):
        return Reason.CUT
    if holds(equals(turn, card), lowest(winners(turn))) and not partner_has_it(turn):
        return Reason.WIN_CHEAPLY
    return Reason.DUMP if is_last(turn) else Reason.PLAY_HIGH


@jitable
def _for_loser(turn: Turn, card: Card) -> Reason:
    if on_live_nil(turn.board, turn.board.winning_seat) and not partner_is_winning(turn):
        return Reason.LET_NIL_FAIL
    if not holds(equals(turn, card), lowest(turn.hand & whole(suit_of(card)))):
        return Reason.DUMP
    if not can_follow(turn):
        return Reason.DISCARD
    return Reason.PARTNER_HAS_IT if partner_has_it(turn) else Reason.SAVE_HIGH_CARDS

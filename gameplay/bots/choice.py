"""A chosen card together with the reason for it."""

from enum import IntEnum
from typing import TypeAlias

from spades.bits import highest, lowest
from spades.cards import Card, Cards
from spades.compiled import jitable

Choice: TypeAlias = int
PASS: Choice = 0


class Reason(IntEnum):
    FORCED = 1
    CASH_BOSS = 2
    GIVE_PARTNER_A_CUT = 3
    DRAW_TRUMPS = 4
    FORCE_OUT_BOSS = 5
    MAKE_A_VOID = 6
    LEAD_QUIETLY = 7
    WIN_CHEAPLY = 8
    PLAY_HIGH = 9
    CUT = 10
    PARTNER_HAS_IT = 11
    SAVE_HIGH_CARDS = 12
    DISCARD = 13
    SIGNAL_DOUBLETON = 14
    DUCK = 15
    DUMP = 16
    GIVE_UP_LEAD = 17
    KEEP_NIL = 18
    HOPE_FOR_COVER = 19
    COVER_NIL = 20
    LEAD_FOR_NIL = 21
    LET_NIL_FAIL = 22
    ATTACK_NIL = 23
    COUNTED_OUT = 24
    SEARCHED = 25
    FEED_BAGS = 26
    SET_THEM = 27
    LEARNED = 28


EXPLANATIONS = {
    Reason.FORCED: "It is the only legal card.",
    Reason.CASH_BOSS: "No higher card of this suit is out, so take the trick now.",
    Reason.GIVE_PARTNER_A_CUT: "Partner looks to be out of this suit, and can cut.",
    Reason.DRAW_TRUMPS: "Draw the opponents' spades.",
    Reason.FORCE_OUT_BOSS: "Force out the top card, so that the next one wins.",
    Reason.MAKE_A_VOID: "Run out of this suit, so as to cut it later.",
    Reason.LEAD_QUIETLY: "The lead that gives least away.",
    Reason.WIN_CHEAPLY: "The cheapest card that takes the lead in this trick.",
    Reason.PLAY_HIGH: "Play high, to win the trick or make it cost the opponents.",
    Reason.CUT: "Cut with a spade.",
    Reason.PARTNER_HAS_IT: "Partner is winning the trick, so waste nothing on it.",
    Reason.SAVE_HIGH_CARDS: "Play low, and keep the high cards for later.",
    Reason.DISCARD: "Throw the card that is least use.",
    Reason.SIGNAL_DOUBLETON: "High then low tells partner that this suit is a doubleton.",
    Reason.DUCK: "Another trick would be a bag, so play under.",
    Reason.DUMP: "Use up a high card now, and keep a lower one.",
    Reason.GIVE_UP_LEAD: "Lead a loser, to avoid bags.",
    Reason.KEEP_NIL: "Keep the nil safe, and shed what endangers it.",
    Reason.HOPE_FOR_COVER: "No card ducks, so play low and hope that it is beaten.",
    Reason.COVER_NIL: "Cover partner's nil.",
    Reason.LEAD_FOR_NIL: "The lead that is safest for partner's nil.",
    Reason.LET_NIL_FAIL: "The opponent on a nil is winning this trick: play under.",
    Reason.ATTACK_NIL: "Keep the trick low, so that the opponent on a nil may have to win it.",
    Reason.COUNTED_OUT: "Over all the ways the last cards can lie, this scores best.",
    Reason.SEARCHED: "It scored best when the round was played out over many deals.",
    Reason.FEED_BAGS: "They are about to win the game, and only their bags can stop them.",
    Reason.SET_THEM: "They need this trick for their bid, so take it from them.",
    Reason.LEARNED: "In positions like this one, it is the lead that does best.",
}


@jitable
def choose(card: Card, reason: Reason) -> Choice:
    return reason.value << 6 | card


@jitable
def lowest_of(cards: Cards, reason: Reason) -> Choice:
    return choose(lowest(cards), reason) if cards else PASS


@jitable
def highest_of(cards: Cards, reason: Reason) -> Choice:
    return choose(highest(cards), reason) if cards else PASS


@jitable
def chosen_card(choice: Choice) -> Card:
    return choice & 63


@jitable
def reason_number(choice: Choice) -> int:
    return choice >> 6


def reason_for(choice: Choice) -> Reason:
    return Reason(reason_number(choice))

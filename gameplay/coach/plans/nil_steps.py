"""How a card saves or breaks a nil, on a deal where the other card does not."""

from collections.abc import Iterator

from gameplay.coach.plans.lines import Line
from gameplay.coach.plans.steps import Choice, Later, Now, Step
from spades.cards import SPADES, rank_of, suit_of
from spades.seats import Seat, partner_of

_HIGHER_BY = 3


def _unloads(niler: Seat, line: Line, other: Line) -> bool:
    """Whether the nil is rid of a clearly higher card in this trick than in the other line."""
    cards = line.now.cards[niler], other.now.cards[niler]
    return rank_of(cards[0]) >= rank_of(cards[1]) + _HIGHER_BY


def saving_own_nil(choice: Choice, better: Line, worse: Line) -> Iterator[Step]:
    facts = choice.facts
    fatal, is_ahead = worse.first_won_by(facts.seat), choice.is_lead or facts.wins(choice.card)
    if is_ahead and not facts.higher(choice.card):
        yield Step(Now.HOPE_FOR_A_CUT)
    if fatal is worse.now:
        yield Step(Now.GET_BEATEN if is_ahead else Now.DUCK)
        return
    danger, suit = fatal.top, suit_of(fatal.top)
    escape = better.trick_with(danger)
    if choice.is_card(danger):
        yield Step(Later.SHED)
    elif escape.is_thrown(danger) and escape.led == choice.suit:
        yield Step(Later.RUN_OUT_TO_THROW, suit=suit)
    if suit == choice.others_suit and danger > choice.other:
        yield Step(Later.KEEP_TO_DUCK)
    elif suit == choice.suit:
        yield Step(Later.SHORTEN_DANGER)


def covering(choice: Choice, better: Line, worse: Line) -> Iterator[Step]:
    facts, partner = choice.facts, choice.goal.seat
    fatal = worse.first_won_by(partner)
    if fatal is worse.now:
        is_cut = choice.suit == SPADES != better.now.led
        if partner not in facts.still_to_play:
            yield Step(Now.COVER)
        else:
            yield Step(Now.CUT_TO_COVER if is_cut else Now.LET_NIL_DUCK)
        return
    danger = fatal.top
    escape = better.trick_with(danger)
    if escape is better.now:
        yield Step(Now.LET_NIL_THROW if escape.is_thrown(danger) else Now.LET_NIL_UNLOAD)
        return
    throws, would_throw = (one.now.is_thrown(one.now.cards[partner]) for one in (better, worse))
    if throws and not would_throw:
        yield Step(Now.LET_NIL_THROW)
    elif _unloads(partner, better, worse):
        yield Step(Now.LET_NIL_UNLOAD)
    yield from choice.about_the_lead(better, worse)
    if escape.is_thrown(danger):
        yield Step(Later.NIL_THROWS, suit=escape.led)
    is_covered = escape.winner == facts.seat
    cuts_more = better.cuts([facts.seat], [choice.suit]) > worse.cuts([facts.seat], [choice.suit])
    if cuts_more and choice.suit != choice.others_suit and not better.now.is_cut:
        yield Step(Later.RUN_OUT_TO_COVER)
    elif choice.keeps_higher and (
        better.wins_with(choice.other) or (is_covered and suit_of(escape.top) == choice.others_suit)
    ):
        yield Step(Later.KEEP_TO_COVER)


def breaking_nil(choice: Choice, better: Line, worse: Line) -> Iterator[Step]:
    facts, niler = choice.facts, choice.goal.seat
    fatal = better.first_won_by(niler)
    if fatal is better.now:
        yield Step(Now.LOW_AT_NIL if niler in facts.still_to_play else Now.STAY_UNDER, niler)
        return
    danger = fatal.top
    escape = worse.trick_with(danger)
    if escape is worse.now or _unloads(niler, worse, better):
        yield Step(Now.GIVE_NIL_NO_THROW, niler)
    elif escape.winner == partner_of(niler) and escape.top == better.now.cards[escape.winner]:
        yield Step(Now.DRAW_COVER, escape.winner)
    elif choice.is_lead and choice.others_suit != choice.suit == suit_of(danger):
        yield Step(Now.DRAW_NILS_LOW_CARD, niler)
    yield from choice.about_the_lead(better, worse)
    ours = fatal.cards[facts.seat]
    if escape.winner == facts.seat and choice.is_card(escape.top):
        yield Step(Later.SHED_COVER)
    elif suit_of(ours) == fatal.led == choice.others_suit and ours >= choice.other:
        is_lower = choice.suit != choice.others_suit or choice.other < choice.card
        yield from [Step(Later.KEEP_TO_GET_UNDER)] * is_lower
    yield Step(Later.NIL_IS_CAUGHT, niler, fatal.led)

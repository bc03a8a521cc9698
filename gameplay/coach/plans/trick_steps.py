"""How a card wins a trick or loses one, on a deal where the other card does not."""

from collections.abc import Iterator
from itertools import pairwise

from gameplay.coach.aims import SET
from gameplay.coach.plans.lines import Line
from gameplay.coach.plans.steps import Choice, Later, Now, Step
from spades.cards import SIDE_SUITS, SPADES, SUITS, suit_of
from spades.seats import SEATS, Seat


def losing_tricks(choice: Choice, better: Line, worse: Line) -> Iterator[Step]:
    facts, me = choice.facts, choice.facts.seat
    ours = (me, facts.partner)
    if worse.now.winner in ours and better.now.winner not in ours:
        is_duck = not (choice.is_lead or facts.wins(choice.card))
        yield Step(Now.DUCK if is_duck else Now.STAY_OFF_LEAD)
    is_spent_well = better.now.winner != me or worse.now.winner in ours
    if any(choice.is_card(one.top) for one in worse.later):
        yield Step(Later.SHED if is_spent_well else Later.SPEND_NOW)
    kept = better.trick_with(choice.other)
    if kept.winner not in ours and kept.led == choice.others_suit:
        if kept.leader == me:
            yield Step(Later.KEEP_TO_EXIT)
        elif better.won_in(me, kept.led) < worse.won_in(me, kept.led):
            yield Step(Later.KEEP_TO_DUCK)
    if choice.suit != choice.others_suit and (
        better.won_in(me, choice.suit) < worse.won_in(me, choice.suit)
    ):
        yield Step(Later.SHORTEN_DANGER)


def winning_tricks(choice: Choice, better: Line, worse: Line) -> Iterator[Step]:
    yield from _in_this_trick(choice, better, worse)
    yield from _by_the_lead(choice, better, worse)
    yield from _by_own_cards(choice, better, worse)
    if (partner := choice.facts.partner) is not None:
        for suit in SUITS:
            if better.cuts([partner], [suit]) > worse.cuts([partner], [suit]):
                if any(one.winner == partner and one.led == suit for one in better.later):
                    yield Step(Later.PARTNER_CUTS, suit=suit)
            elif _won_later(better, partner, suit) > worse.won_in(partner, suit):
                yield Step(Later.PARTNER_WINS, suit=suit)


def _won_later(line: Line, seat: Seat, suit: int) -> int:
    return sum(one.winner == seat and suit_of(one.top) == suit for one in line.later)


def _against(choice: Choice) -> list[Seat]:
    """The seats whose tricks work against the goal."""
    facts = choice.facts
    return [choice.goal.seat] if facts.is_solo and choice.goal.kind == SET else facts.opponents


def _cuts_less(choice: Choice, better: Line, worse: Line) -> bool:
    """Whether they win fewer tricks by cutting."""
    them = _against(choice)
    return better.cuts(them, SIDE_SUITS) < worse.cuts(them, SIDE_SUITS)


def _in_this_trick(choice: Choice, better: Line, worse: Line) -> Iterator[Step]:
    facts, now, them = choice.facts, better.now, _against(choice)
    if now.winner == facts.partner != worse.now.winner and now.is_cut and choice.is_lead:
        cutters = [at for at in them if suit_of(now.cards[at]) == SPADES]
        yield Step(Now.PARTNER_OVERCUTS, cutters[0]) if cutters else Step(Now.PARTNER_CUTS)
    is_lost = worse.now.winner in them
    if choice.is_lead and is_lost and worse.now.is_cut and _cuts_less(choice, better, worse):
        yield Step(Now.AVOID_CUT, worse.now.winner)
    if now.winner != facts.seat:
        return
    if is_lost and now.is_cut:
        is_overcut = facts.wins(choice.other)
        yield Step(Now.CUT_HIGH if is_overcut else Now.CUT)
    elif is_lost and facts.wins(choice.other):
        yield Step(Now.HOLD_THE_TRICK)
    elif is_lost or choice.is_lead:
        if better.won_in(facts.seat, choice.suit) > worse.won_in(facts.seat, choice.suit):
            if worse.cuts(them, [choice.suit]) > better.cuts(them, [choice.suit]):
                yield Step(Now.CASH_BEFORE_CUT)
            if not worse.wins_with(choice.card):
                yield Step(Now.TAKE_WHILE_IT_WINS)
            yield from [Step(Now.CASH)] * choice.is_lead
        yield from [Step(Now.TAKE)] * (not choice.is_lead or (is_lost and _cannot_lose_one(choice)))
    elif (
        worse.now.winner == facts.seat and choice.suit == choice.others_suit and choice.keeps_higher
    ):
        yield Step(Now.WIN_CHEAPLY)


def _cannot_lose_one(choice: Choice) -> bool:
    needed = choice.facts.needs(choice.goal.seat)
    return needed == (1 if choice.goal.kind == SET else choice.facts.tricks_left)


def _by_the_lead(choice: Choice, better: Line, worse: Line) -> Iterator[Step]:
    facts, now, them = choice.facts, better.now, _against(choice)
    is_spade_lead = choice.is_lead and choice.suit == SPADES != choice.others_suit
    if is_spade_lead and _cuts_less(choice, better, worse):
        yield Step(Now.DRAW_SPADES)
    if now.winner in facts.opponents and now.winner in facts.still_to_play:
        is_ahead = choice.is_lead or facts.wins(choice.card)
        if choice.is_lead and now.is_cut and not worse.now.is_cut:
            yield Step(Now.FORCE_A_CUT, now.winner)
        elif is_ahead and not now.is_cut and now.top != worse.now.top:
            ours = [at for at in SEATS if at not in them]
            if sum(better.won_in(at, now.led) - worse.won_in(at, now.led) for at in ours) > 0:
                yield Step(Now.FORCE_OUT)
    if now.winner == facts.partner != worse.now.winner:
        yield Step(Now.PUT_PARTNER_IN if choice.is_lead else Now.LEAVE_TO_PARTNER)
    if choice.is_lead and now.winner == facts.seat and worse.now.winner in them:
        yield Step(Now.LEAD_A_WINNER)
    yield from choice.about_the_lead(better, worse)


def _by_own_cards(choice: Choice, better: Line, worse: Line) -> Iterator[Step]:
    me = choice.facts.seat
    is_higher = choice.suit != choice.others_suit or choice.card > choice.other
    if not choice.is_lead and better.now.winner != me and is_higher:
        for won, then in pairwise(worse.later):
            if choice.is_card(won.top) and then.winner in _against(choice):
                yield Step(Later.THROW_TO_STAY_OFF_LEAD, suit=then.led)
    for trick in (one for one in better.later if one.winner == me):
        card, suit = trick.top, suit_of(trick.top)
        if better.won_in(me, suit) <= worse.won_in(me, suit):
            continue
        is_new_cut = trick.is_cut and better.cuts([me], [trick.led]) > worse.cuts([me], [trick.led])
        if trick.is_cut and trick.led == choice.suit != choice.others_suit:
            yield Step(Later.RUN_OUT_TO_CUT)
        elif is_new_cut:
            is_kept = choice.others_suit == SPADES != choice.suit
            yield Step(Later.KEEP_TO_CUT) if is_kept else Step(Later.CUT, suit=trick.led)
        if choice.is_other(card) and choice.keeps_higher:
            yield Step(Later.KEEP_WINNER)
        elif not (worse.wins_with(card) or choice.is_card(card)):
            if suit == choice.others_suit != choice.suit and card > choice.other:
                yield Step(Later.WAIT_FOR_THE_LEAD if choice.is_lead else Later.GUARD, card=card)
            if suit == choice.others_suit and choice.keeps_higher:
                yield Step(Later.KEEP_FOR_ITS_SUIT)
            yield Step(Later.WIN, card=card)
            yield Step(Later.WIN, suit=suit)
    is_lower = choice.suit == choice.others_suit and choice.keeps_higher
    if is_lower and not choice.is_lead and better.now.winner == worse.now.winner != me:
        yield Step(Later.WASTE_NOTHING)
    is_kept = choice.keeps_higher and any(choice.is_other(one.top) for one in better.later)
    if is_kept and worse.now.winner == me and better.now.winner in (me, choice.facts.partner):
        yield from [Step(Later.KEEP_WINNER)] * (not worse.wins_with(choice.card))

"""A plan and the score's demand, in a player's words."""

from gameplay.coach.aims import COVER, MAKE, OWN_NIL, SET, THEIR_NIL
from gameplay.coach.facts import Facts, counted
from gameplay.coach.plans.demands import Demand
from gameplay.coach.plans.goals import BAGS, THEIR_BAGS, TRICKS, Goal
from gameplay.coach.plans.lies import Holding, Lie
from gameplay.coach.plans.plan import Plan
from gameplay.coach.plans.steps import Later, Now, Step
from spades.cards import SPADES, suit_of
from spades.notation import SEAT_NAMES, SUIT_NAMES

_COVER = "Cover the nil"
_STEPS: dict[Now | Later, str] = {
    Now.DUCK: "Duck, since {other} {would} take this trick",
    Now.HOPE_FOR_A_CUT: "Only a cut can beat {card}, so hope for one now",
    Now.GET_BEATEN: "{card} has a better chance of being beaten",
    Now.COVER: _COVER,
    Now.CUT_TO_COVER: "Cut, so that partner can follow with any card",
    Now.LET_NIL_DUCK: "Partner might have to take this trick after {other}",
    Now.LET_NIL_THROW: "{card} may let partner throw away a dangerous card",
    Now.LET_NIL_UNLOAD: "{card} lets partner play a dangerous card safely in this trick",
    Now.STAY_UNDER: "Stay under it",
    Now.LOW_AT_NIL: "After {card}, {seat} may have to take this trick",
    Now.GIVE_NIL_NO_THROW: "{other} could let {seat} get rid of a dangerous card",
    Now.DRAW_COVER: "{card} may draw a card that {seat} needs to cover the nil",
    Now.DRAW_NILS_LOW_CARD: "Leading {cards} uses up {seat}'s low ones",
    Now.PARTNER_OVERCUTS: "Lead {card} to put partner in: if {seat} cuts it, partner may over-cut",
    Now.PARTNER_CUTS: "Lead {card} for partner to cut",
    Now.CUT_HIGH: "Cut high, since {other} could be over-cut",
    Now.CUT: "{cut}, to take this trick",
    Now.HOLD_THE_TRICK: "{other} could be beaten where {card} holds the trick",
    Now.CASH_BEFORE_CUT: "Take a trick with {card} now, before {cards} are cut",
    Now.AVOID_CUT: "{seat} could cut {other}",
    Now.TAKE_WHILE_IT_WINS: "Take this trick with {card}, which may not win one later",
    Now.CASH: "Lead {card} while your high {cards} still win",
    Now.TAKE: "Take this trick with {card}",
    Now.WIN_CHEAPLY: "{card} {may_be} enough to take this trick",
    Now.DRAW_SPADES: "Draw their spades, so that they cannot cut",
    Now.FORCE_A_CUT: "Make {seat} spend a spade on this trick",
    Now.FORCE_OUT: "{card} forces out a higher card",
    Now.PUT_PARTNER_IN: "Lead {card} to put partner in",
    Now.LEAVE_TO_PARTNER: "Leave this trick to partner",
    Now.LEAD_A_WINNER: "{card} may win this trick, where {other} would lose it",
    Now.TAKE_THE_LEAD: "{take} the lead{to_lead}",
    Now.STAY_OFF_LEAD: "{give_up}{not_to_lead}",
    Later.THROW_TO_STAY_OFF_LEAD: (
        "Throw {card} to stay off lead, so that you need not lead {suit} yourself"
    ),
    Later.SHED: "Get rid of {card} now, or it may win a later trick",
    Later.SPEND_NOW: "Use {card} on this trick, since it would win a later one anyway",
    Later.RUN_OUT_TO_THROW: "Run out of {cards}, so that you can throw dangerous {suit} on them",
    Later.KEEP_TO_DUCK: "Keep {other} to duck with later",
    Later.KEEP_TO_EXIT: "Keep {other} to give up the lead with later",
    Later.SHORTEN_DANGER: "Your {cards} are likelier to win a later trick, so use one up",
    Later.KEEP_TO_COVER: "Keep {other}: you may need your {others} to cover later",
    Later.RUN_OUT_TO_COVER: "Run out of {cards}, so that you can cover them by cutting",
    Later.NIL_THROWS: "Partner may later throw a dangerous card on {suit}",
    Later.KEEP_TO_GET_UNDER: "Keep {other} to get under the nil in {others} later",
    Later.SHED_COVER: "Get rid of {card}, or it may later win a trick meant for the nil",
    Later.NIL_IS_CAUGHT: "{seat} may be caught later in {suit}",
    Later.RUN_OUT_TO_CUT: "Run out of {cards}, so that you can cut them",
    Later.KEEP_TO_CUT: "Keep your spades to cut with",
    Later.KEEP_WINNER: "{keep}, which can win a later trick",
    Later.GUARD: "Keep {other} to guard {winner}",
    Later.WAIT_FOR_THE_LEAD: "Leading {others} could cost {winner} its trick",
    Later.KEEP_FOR_ITS_SUIT: "{keep}, for the chance of an extra trick in {others}",
    Later.WASTE_NOTHING: "Keep {other}, which would be wasted on this trick",
    Later.CUT: "You may then get to cut {suit}",
    Later.PARTNER_CUTS: "Partner may then get to cut {suit}",
    Later.WIN: "{winner} may then win an extra trick",
    Later.PARTNER_WINS: "Partner's {suit} may then win an extra trick",
}
_LIES = {
    Holding.VOID: "{seat} is out of {suit}",
    Holding.SOME: "{seat} still has a {one}",
    Holding.CARD: "{seat} holds {card}",
    Holding.NONE_BELOW: "all {seat}'s {suit} are above {card}",
    Holding.ONE_ABOVE: "{seat} has a {one} above {card}",
    Holding.NONE_ABOVE: "{seat} has no {one} above {card}",
    Holding.AT_MOST_ONE: "{seat} has at most one {one}",
    Holding.SEVERAL: "{seat} has two or more {suit}",
}
_GAINS = {
    OWN_NIL: "saves your nil more often",
    COVER: "saves partner's nil more often",
    THEIR_NIL: "breaks {seat}'s nil more often",
    MAKE: "makes your bid more often",
    SET: "sets {them} more often",
    BAGS: "leaves you fewer bags",
    THEIR_BAGS: "gives {them} more bags",
    TRICKS: "takes more tricks",
}
_DEMANDS = {
    OWN_NIL: "make your nil",
    COVER: "save partner's nil",
    THEIR_NIL: "break {seat}'s nil",
    SET: "set {them}",
    BAGS: "avoid a tenth bag",
    THEIR_BAGS: "give {them} a tenth bag",
    TRICKS: "take at least {tricks}",
}
_PRICES = {
    OWN_NIL: "the risk to your nil",
    COVER: "the risk to partner's nil",
    MAKE: "the risk to your bid",
}
_ABOUT_THE_OTHER = (Now.LET_NIL_DUCK, Now.GIVE_NIL_NO_THROW, Now.AVOID_CUT, Later.WAIT_FOR_THE_LEAD)
_MANY_BAGS = 6
_VOID_EXPLAINS = (Now.PARTNER_OVERCUTS, Now.FORCE_A_CUT, Now.PARTNER_CUTS, Now.LET_NIL_THROW)


def demand_in_words(facts: Facts, demand: Demand | None) -> str:
    if demand is None:
        return ""
    tricks = counted(demand.tricks, "more trick")
    ways = [_about(facts, _DEMANDS, goal, tricks=tricks) for goal in demand.goals]
    either = " or ".join(filter(None, [", ".join(ways[:-1]), ways[-1]]))
    return f"To stay in the game, you must {either}."


def plan_in_words(facts: Facts, plan: Plan) -> list[str]:
    """Where the goal stands, how the card serves it, and on which lie of the cards."""
    steps = [f"{_capitalised(_step(facts, plan, step))}." for step in plan.steps]
    is_about_card = plan.steps and plan.steps[-1].what not in _ABOUT_THE_OTHER
    subject = "That" if is_about_card else _capitalised(facts.the(plan.card))
    gain, other = _about(facts, _GAINS, plan.goal), facts.the(plan.instead_of)
    if not any(other.lower() in step.lower() for step in steps):
        gain += f" than {other} does"
    lie = f", mostly when {_lie_in_words(facts, plan.lie)}" if plan.lie else ""
    price = f"It is worth {_about(facts, _PRICES, plan.price)}." if plan.price else ""
    return [*_standing(facts, plan), _void(facts, plan), *steps, f"{subject} {gain}{lie}.", price]


def _lie_in_words(facts: Facts, lie: Lie) -> str:
    suit, card = SUIT_NAMES[lie.suit], "" if lie.card is None else facts.the(lie.card)
    return _LIES[lie.holding].format(
        seat=_name(facts, lie.seat), suit=suit, one=suit[:-1], card=card
    )


def _standing(facts: Facts, plan: Plan) -> list[str]:
    kind, seat = plan.goal
    if facts.winner == facts.partner and facts.is_on_nil(facts.partner) and facts.wins(plan.card):
        cover = [facts.trick_so_far(), f"{_COVER}." * (Step(Now.COVER) not in plan.steps)]
        return (
            cover if kind == COVER else [*cover, facts.tricks_needed(seat) * (kind in (MAKE, SET))]
        )
    if kind in (OWN_NIL, COVER, THEIR_NIL):
        if facts.winner == seat:
            return [facts.trick_so_far()]
        return [f"{'You' if kind == OWN_NIL else facts.name(seat)} bid nil."]
    is_costly = facts.bag_count(seat) >= _MANY_BAGS or facts.rules.overtrick_points < 0
    return [
        facts.tricks_needed(seat),
        facts.bags(seat) * (kind in (BAGS, THEIR_BAGS) and is_costly),
    ]


def _void(facts: Facts, plan: Plan) -> str:
    """The trick that showed the void on which the plan's first step rests, if one has."""
    for step in plan.steps[:1]:
        seat = facts.partner if step.seat is None else step.seat
        if step.what in _VOID_EXPLAINS:
            return facts.void(seat, suit_of(plan.card) if facts.led is None else facts.led)
        if step.what == Now.AVOID_CUT:
            return facts.void(seat, suit_of(plan.instead_of))
    return ""


def _step(facts: Facts, plan: Plan, step: Step) -> str:
    suit, is_lead = "" if step.suit is None else SUIT_NAMES[step.suit], facts.led is None
    may_lose = bool(facts.still_to_play and facts.higher(plan.card))
    return _STEPS[step.what].format(
        card=facts.the(plan.card),
        cards=SUIT_NAMES[suit_of(plan.card)],
        other=facts.the(plan.instead_of),
        others=SUIT_NAMES[suit_of(plan.instead_of)],
        seat="" if step.seat is None else _name(facts, step.seat),
        suit=suit,
        winner=f"your {suit}" if step.card is None else facts.the(step.card),
        would="could" if facts.still_to_play else "would",
        may_be="may be" if facts.still_to_play else "is",
        take=f"{'try to ' * may_lose}{'keep' if is_lead else 'take'}",
        to_lead=suit and f", to lead {suit} next",
        not_to_lead=suit and f", so that you need not lead {suit}",
        keep=f"{'hold back' if is_lead else 'keep'} {facts.the(plan.instead_of)}",
        cut="over-cut" if facts.to_beat is not None and suit_of(facts.to_beat) == SPADES else "cut",
        give_up="give up the lead" if is_lead else "stay off lead",
    )


def _about(facts: Facts, phrases: dict[str, str], goal: Goal, **more: str) -> str:
    seat = SEAT_NAMES[goal.seat]
    return phrases[goal.kind].format(seat=seat, them=seat if facts.is_solo else "them", **more)


def _name(facts: Facts, seat: int) -> str:
    return "partner" if seat == facts.partner else SEAT_NAMES[seat]


def _capitalised(text: str) -> str:
    return text[0].upper() + text[1:]

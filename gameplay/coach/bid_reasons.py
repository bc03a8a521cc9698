"""The reason for a bid: the cards that it counts on, the bids so far, and the score."""

from bidding.bis.endgame import is_enough_to_win
from bidding.decision import Why
from bidding.explanation import Explanation
from gameplay.coach.facts import counted, listed
from spades.board import NIL, contract, partners_bid
from spades.cards import HAND_SIZE, SPADES, TRUMPS, suit_of
from spades.notation import SUIT_NAMES, read_card, show_card
from spades.position import Position
from spades.rules import BAG_LIMIT, LEAST_SUICIDE_BID

_LIKELY = 0.6
_MANY_BAGS = 7
_MOST_NAMED = 5
_LONG = 5
_OFF_THE_COUNT = 0.55
_STATED_BY_RULE = (Why.FORCED, Why.FORCED_NIL, Why.NIL_FROM_BEHIND, Why.LAST_CHANCE)


def reason_for_bid(position: Position, advice: Explanation) -> str:
    if Why[advice.rule.upper()] in _STATED_BY_RULE:
        return advice.reason
    is_nil = advice.bid == NIL and position.rules.nil
    hand = _for_nil(advice) if is_nil else _for_tricks(position, advice)
    return " ".join(filter(None, [hand, _bids_so_far(position), _score(position, advice.bid)]))


def _for_nil(advice: Explanation) -> str:
    danger = f"Your {advice.danger} are the main" if advice.danger else "No suit is much of a"
    return f"{danger} danger. Such a nil is made {advice.nil_probability:.0%} of the time."


def _for_tricks(position: Position, advice: Explanation) -> str:
    deck = position.rules.pack
    takes = min(max(advice.hand_takes + advice.correction, 0.0), HAND_SIZE)
    likely = {face: worth for face, worth in advice.cards.items() if worth.takes >= _LIKELY}
    honours = [
        show_card(read_card(face, deck), deck) for face in likely if likely[face].use == "honour"
    ]
    uses = {worth.use for worth in likely.values()}
    long = {suit_of(read_card(face, deck)) for face in likely if likely[face].use == "length"}
    if (position.hand & TRUMPS).bit_count() >= _LONG:
        long.add(SPADES)
    sources = [
        f"the {listed(honours)}" * (0 < len(honours) <= _MOST_NAMED),
        f"your {len(honours)} high cards" * (len(honours) > _MOST_NAMED),
        f"your long {listed([SUIT_NAMES[suit] for suit in sorted(long)])}" if long else "",
        "cutting a short suit" * ("cut" in uses),
    ]
    named = ", and on ".join(filter(None, sources))
    start = f"Count on {named}." if named else "No one card is likely to win."
    difference = _why_not_the_count(position, advice.bid, takes)
    return f"{start} {_sum_of_cards(position, advice, takes)}{difference}"


def _sum_of_cards(position: Position, advice: Explanation, takes: float) -> str:
    """It adds the figures as a page shows them, so that the reader's own sum agrees."""
    cards = sum(round(worth.takes, 1) for worth in advice.cards.values())
    worth, change = f"the hand is worth about {takes:.1f} tricks.", round(takes, 1) - cards
    if abs(change) < 0.05:
        return f"In all, {worth}"
    cause = "the bids so far" if position.bids else "the other hands"
    allowing = f"Allowing for {cause} {'adds' if change > 0 else 'takes off'} {abs(change):.1f}"
    return f"The cards add up to {cards:.1f}. {allowing}, so {worth}"


def _why_not_the_count(position: Position, bid: int, takes: float) -> str:
    if abs(bid - takes) < _OFF_THE_COUNT:
        return ""
    safer = " Here a safer bid wins more often."
    if round(takes) not in position.legal_bids:
        is_under_limit = bid < max(position.legal_bids) < takes
        return f" {_why_illegal(position, round(takes))}{safer * is_under_limit}"
    if not round(takes) and position.rules.nil:
        return " A bid of 0 would be a nil."
    return safer if bid < takes else " Here a bolder bid wins more often."


def _why_illegal(position: Position, bid: int) -> str:
    rules, lowest = position.rules, min(position.legal_bids)
    if rules.variant in ("mirror", "whiz"):
        or_nil = ", or nil" if rules.variant == "whiz" else ""
        return f"In {rules.variant.title()} you bid your number of spades{or_nil}."
    if rules.variant == "suicide":
        least = max(rules.minimum_bid, LEAST_SUICIDE_BID)
        return f"In Suicide one partner bids nil, and the other at least {least}."
    if bid > max(position.legal_bids):
        who = "You" if rules.variant == "solo" else "Your side"
        return f"{who} may bid at most {HAND_SIZE}."
    if rules.variant == "solo":
        return f"The minimum bid is {rules.minimum_bid}."
    return f"Your side must bid at least {rules.minimum_bid}, which leaves {lowest} to you."


def _bids_so_far(position: Position) -> str:
    board = position.view.board
    if position.rules.nil and partners_bid(board, position.seat) == NIL:
        return "Partner bid nil, so your high cards must cover it."
    sides = range(position.rules.sides)
    total = sum(int(contract(board, side)) for side in sides)
    return (
        f"The others have bid {total} of the {HAND_SIZE} tricks." if 0 < total <= HAND_SIZE else ""
    )


def _score(position: Position, bid: int) -> str:
    board, rules = position.view.board, position.rules
    if bid != NIL and is_enough_to_win(board, bid):
        return f"Making {counted(bid, 'trick')} should be enough to win the game."
    bags = int(board.bags[position.seat])
    if rules.bag_penalty and _MANY_BAGS <= bags < BAG_LIMIT:
        who = "You have" if rules.variant == "solo" else "Your side has"
        return f"{who} {bags} bags, and ten cost {rules.bag_penalty}."
    return ""

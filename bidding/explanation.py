"""Why a bid was made, as data and in words."""

from dataclasses import dataclass

from bidding.bis.card_worths import CardWorth, card_worths
from bidding.bis.nil_value import suit_safety
from bidding.bis.regular_takes import SpadeTakes, side_suit_takes, spade_takes, total
from bidding.decide import rival_takes
from bidding.decision import Decision, Estimate, Why
from bidding.expert.best_bid import is_considered
from bidding.expert.prospects import prospect
from bidding.packed import Bidder, Method, tables_of
from spades.bids import each_bid
from spades.board import Bid, View
from spades.cards import SPADES, SUITS, only
from spades.decks import Deck, honour
from spades.notation import SUIT_NAMES, write_card

REASONS = {
    Why.REGULAR: "The hand should take about {takes:.1f} tricks. A nil's chance is {chance:.0%}.",
    Why.NIL: "A nil's chance is {chance:.0%}, which is worth more than a regular bid.",
    Why.FORCED_NIL: "The rules leave only nil, whose chance is {chance:.0%}.",
    Why.FORCED: "The rules leave no other bid. The hand should take about {takes:.1f} tricks.",
    Why.EXPLORED: "Trying a nil whose chance is {chance:.0%}, to learn how such nils fare.",
    Why.SHADED: "Their nil would win the game, so bid low and stay free to attack it.",
    Why.COMPLETED_TO_14: "They win unless they are set, so take the bids to 14.",
    Why.OVERTAKING: "They would win narrowly, so bid enough to finish ahead.",
    Why.DESPERATE_NIL: "Only a nil can overtake them, and its chance is {chance:.0%}.",
    Why.SAFER_THAN_NIL: "A regular bid wins the game, so a nil is a needless risk.",
    Why.ONE_LESS: "One trick less still wins the game.",
    Why.BIG_5: "Big 5: this hand can cover a nil, and invites one.",
    Why.BIG_6: "Big 6: this hand can cover a blind nil, and asks for one.",
    Why.NOT_A_SIGNAL: "One more would tell partner that this hand can cover a nil.",
    Why.ANSWERED_BIG_6: "Partner's Big 6 asks for a blind nil.",
    Why.DESPERATE_BLIND_NIL: "Their easy contract wins the game unless a blind nil is made.",
    Why.BEST_CHANCE: "The hand counts {takes:.1f} tricks. This bid wins the game most often.",
    Why.BEST_CHANCE_NIL: "A nil's chance is {chance:.0%}. Here it wins the game most often.",
    Why.BEST_CHANCE_BLIND_NIL: "This far behind, a blind nil wins more often than looking does.",
    Why.STRETCHED_TO_TEN: "The hand counts {takes:.1f} tricks, and ten is worth a stretch.",
    Why.STOPPED_AT_TEN: "Ten already wins the prize, so a higher bid would only add risk.",
    Why.FEARS_A_SET: "The hand counts {takes:.1f} tricks. Sets can lose the game, so bid safely.",
    Why.SET_IS_FREE: "The hand counts {takes:.1f} tricks. A set costs nothing, so bid boldly.",
    Why.OVERTRICKS_COST: "The hand counts {takes:.1f} tricks. Extra ones cost 10, so bid them all.",
    Why.BLIND_SIX: "Most pairs of hands take six tricks, and a blind six pays double.",
    Why.PARTNERS_BLIND_SIX: "Partner has bid blind six for both.",
    Why.BLIND_NIL_WITH_PASSING: "With its worst cards passed, a blind nil is worth the risk.",
    Why.MISDEAL: "This hand is worse than most, so ask for a new deal.",
    Why.ENOUGH_TO_WIN: "This much wins the game, so a higher bid would only add risk.",
    Why.LAST_CHANCE: "It is the last round, and only a bid this high has a chance to win the game.",
    Why.NIL_FROM_BEHIND: (
        "A nil's chance is only {chance:.0%}, but at this score a regular bid would seldom win."
    ),
}
_SAFE_SUIT = 0.95
_COUNT_AS_BIS = Method.BIS, Method.LEARNED, Method.QUIRKY


@dataclass(frozen=True)
class SuitExplanation:
    takes: float
    nil_safety: float


@dataclass(frozen=True)
class Explanation:
    bid: Bid
    rule: str
    reason: str
    hand_takes: float
    correction: float
    nil_value: float
    nil_probability: float
    nil_threshold: float
    suits: dict[str, SuitExplanation]
    spades: dict[str, float]
    """The fields of `SpadeTakes`."""
    cards: dict[str, CardWorth]
    """The cards that add to BIS's count of takes, with what each adds."""
    danger: str | None
    """The suit that most endangers a nil, if any does."""
    win_chances: dict[Bid, float]
    """The chance of winning the game with each bid that the learned bidder considered."""


def explain(bidder: Bidder, view: View, decision: Decision, deck: Deck) -> Explanation:
    """Explain a decision: the rule that settled it, and what each suit and card is worth.

    For a rival bidder, `hand_takes` and `reason` are its own, and the rest is BIS's opinion.
    """
    bid, why = decision.call
    estimate = decision.estimate
    takes = estimate.hand_takes
    method = bidder.method
    rules = view.board.rules
    # A fitted curve never reaches zero, but the top trump always takes a trick.
    keeps_top_trump = view.hand & only(honour(deck.cards, SPADES, 0)) and not rules.nil_pass
    chance = 0.0 if keeps_top_trump or not rules.nil else estimate.nil_probability
    reason = in_words(why, estimate.regular_takes, chance if rules.nil else None)
    if method not in _COUNT_AS_BIS and why not in (Why.FORCED, Why.FORCED_NIL):
        takes = float(rival_takes(bidder, view))
        reason = (
            "The hand passes the nil rule." if why == Why.NIL else f"It counts {takes:.1f} tricks."
        )

    spades = spade_takes(tables_of(bidder), view)
    suits = {SUIT_NAMES[suit]: _explain_suit(bidder, view, suit, spades) for suit in SUITS}
    weakest = min(suits, key=lambda name: suits[name].nil_safety)
    return Explanation(
        bid=bid,
        rule=why.name.lower(),
        reason=reason,
        hand_takes=takes,
        correction=estimate.regular_takes - estimate.hand_takes,
        nil_value=estimate.nil_value,
        nil_probability=chance,
        nil_threshold=estimate.nil_threshold,
        suits=suits,
        spades={name: float(value) for name, value in spades._asdict().items()},
        cards={
            write_card(card, deck): worth
            for card, worth in card_worths(tables_of(bidder), view).items()
        },
        danger=weakest if suits[weakest].nil_safety < _SAFE_SUIT else None,
        win_chances={
            bid: win_chance_with(bidder, view, estimate, bid)
            for bid in each_bid(estimate.legal)
            if method == Method.LEARNED and is_considered(view.board, estimate, bid)
        },
    )


def in_words(why: Why, takes: float, nil_chance: float | None) -> str:
    """The reason for a bid. `nil_chance` is None where no nil was weighed."""
    takes = takes if takes > 0 else 0.0  # A correction for high bids can take it below zero.
    if why == Why.REGULAR and nil_chance is None:
        return f"The hand should take about {takes:.1f} tricks."
    return REASONS[why].format(takes=takes, chance=nil_chance)


def win_chance_with(bidder: Bidder, view: View, estimate: Estimate, bid: Bid) -> float:
    return min(max(prospect(bidder, view, bid, estimate.nil_probability), 0.0), 1.0)


def _explain_suit(bidder: Bidder, view: View, suit: int, spades: SpadeTakes) -> SuitExplanation:
    takes = total(spades) if suit == SPADES else side_suit_takes(tables_of(bidder), view, suit)
    return SuitExplanation(float(takes), float(suit_safety(tables_of(bidder), view.hand, suit)))

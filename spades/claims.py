"""Finishing a round early. A claim rests only on what the claiming seat can see."""

from enum import StrEnum

from spades.board import (
    Board,
    View,
    bid_nil,
    cards_in_trick,
    has_bidding,
    legal_cards,
    needs,
)
from spades.cards import SIDE_SUITS, TRUMPS, Card, Cards, above, beating, each, only, suit_of, whole
from spades.scoring import boston_with, score_with, tricks_taken
from spades.seats import SEATS, BySeat, with_more

_FEWEST_CARDS = 2
"""A last card is forced anyway."""


class Claim(StrEnum):
    ALL = "all"
    """The seat's cards can win every trick that is left, however the others lie."""
    SETTLED = "settled"
    """The round scores the same, whoever takes the tricks that are left."""


def claim_for(view: View) -> Claim | None:
    """The claim that the seat in turn can make, if any. A live nil is never offered tricks."""
    board, left = view.board, view.hand.bit_count()
    if left < _FEWEST_CARDS:
        return None
    if _is_settled(board, left):
        return Claim.SETTLED
    if sure_winner(view) is None:
        return None
    return None if bid_nil(board, board.turn) and not board.tricks[board.turn] else Claim.ALL


def cost_of_taking_all(view: View) -> tuple[int, bool]:
    """The extra tricks that the seat's side gets by taking all that are left, and if it is set."""
    board, taken = view.board, tricks_taken(view.board)
    now = score_with(board, board.turn, taken)
    then = score_with(board, board.turn, with_more(taken, board.turn, view.hand.bit_count()))
    return int(then.new_bags - now.new_bags), bool(then.tricks < then.contract)


def sure_winner(view: View) -> Card | None:
    """A card that must win this trick and leave a hand that wins the rest, or None."""
    board, hand = view.board, view.hand
    unseen = int(board.rules.deck) & ~int(board.played) & ~hand
    if (unseen & TRUMPS).bit_count() > (hand & TRUMPS).bit_count() > 0 and hand & ~TRUMPS:
        return None  # Most hands end here, and every view asks.
    for card in each(int(legal_cards(board, hand))):
        is_ahead = not board.led or only(card) & beating(int(board.winning_card))
        is_safe = cards_in_trick(board) == len(SEATS) - 1 or not unseen & beating(card)
        if is_ahead and is_safe and _wins_the_rest(board, card, hand & ~only(card), unseen):
            return card
    return None


def _wins_the_rest(board: Board, card: Card, hand: Cards, unseen: Cards) -> bool:
    """Whether the hand wins every trick once `card` has won it the lead."""
    if not board.led:  # Someone has to follow, at worst with the lowest card that is out.
        of_suit = unseen & whole(suit_of(card))
        unseen &= ~(of_suit & -of_suit)
    their_trumps = unseen & TRUMPS
    is_broken = board.rules.spades_any_time or (int(board.played) | only(card)) & TRUMPS
    has_sides = hand & ~TRUMPS != 0
    if their_trumps and has_sides:
        can_draw = _bosses(hand & TRUMPS, their_trumps) >= their_trumps.bit_count()
        if not (is_broken and can_draw):
            return False
    return _runs(hand & TRUMPS, their_trumps) and all(
        _runs(hand & whole(suit), unseen & whole(suit)) for suit in SIDE_SUITS
    )


def _runs(ours: Cards, theirs: Cards) -> bool:
    """Whether all our cards of a suit win when led from the top, even if one seat has the rest."""
    return _bosses(ours, theirs) >= min(ours.bit_count(), theirs.bit_count())


def _bosses(ours: Cards, theirs: Cards) -> int:
    return (ours & above(theirs.bit_length() - 1) if theirs else ours).bit_count()


def _is_settled(board: Board, left: int) -> bool:
    """Every part of a score only rises or only falls with a seat's tricks, so the extremes tell."""
    rules = board.rules
    taken: BySeat = tuple(board.tricks.tolist())  # type: ignore[attr-defined]
    has_bags = rules.overtrick_points or rules.bag_penalty
    # Every view asks, so the usual answer comes first: a side could still take an extra trick.
    if has_bags and any(needs(board, seat) < left for seat in (0, 1)):
        return False
    if not has_bidding(board):
        return False
    results = set()
    for seat in SEATS:
        tricks = with_more(taken, seat, left)
        scores = (score_with(board, side, tricks) for side in range(rules.sides))
        parts = [(one.contract_points, one.nil_points, has_bags * one.new_bags) for one in scores]
        results.add((*parts, boston_with(board, tricks)))
        if len(results) > 1:
            return False
    return True

"""Methods of `Facts` that the coach no longer calls."""

from gameplay.coach.facts import Facts, counted
from spades.cards import TRUMPS, above, below, suit_of, whole
from spades.seats import Seat
from spades.tricks import winning


def trumps_out(facts: Facts) -> str:
    out = (facts.unseen & TRUMPS).bit_count()
    return f"The others hold {counted(out, 'spade')}." if out else "Nobody else holds a spade."


def may_cut(facts: Facts, seat: Seat | None, suit: int) -> bool:
    """Whether the seat has shown that it is out of the suit, and may still hold a spade."""
    has_trumps = facts.unseen & TRUMPS and not facts.void(seat, 0)
    return bool(whole(suit) != TRUMPS and facts.void(seat, suit) and has_trumps)


def nil_has_shown(facts: Facts, seat: Seat, suit: int) -> str:
    """The fact that a nil bidder is out of the suit, or else its latest telling duck."""
    shown = ""
    for number, so_far, card in facts.follows(seat):
        _, top = winning(so_far.leader, so_far.cards)
        if suit_of(card) == suit and facts.unseen & above(card) & below(top):
            shown = (
                f"{facts.name(seat)} played {facts.the(card)} under {facts.the(top)}"
                f" in trick {number}, so may hold nothing between them."
            )
    return facts.void(seat, suit) or shown

"""Playing out a round that a person has chosen to finish early."""

from spades.board import BLIND_NIL, NIL, View
from spades.cards import SUITS, Card, only, whole
from spades.claims import Claim, claim_for, cost_of_taking_all, sure_winner
from spades.errors import IllegalMoveError
from spades.phases import Phase
from spades.round import Round
from spades.seats import SEATS


def offered_claim(played: Round) -> Claim | None:
    """What the seat in turn may claim. It is given that seat's view, so it can tell nothing."""
    if played.phase != Phase.PLAYING or not _may_have_claim(played):
        return None
    return claim_for(_view(played))


def _may_have_claim(played: Round) -> bool:
    """Rule most turns out without reading the board, which is slow, since every view asks."""
    hand, rules = played.hand(played.turn), played.rules
    unseen = rules.pack.cards & ~hand & ~sum(map(only, played.plays))
    tops = ((hand & whole(suit), unseen & whole(suit)) for suit in SUITS)
    beaten_suits = sum(0 < ours < theirs for ours, theirs in tops)
    if beaten_suits <= bool(len(played.plays) % 4):  # A last seat may win with a beaten card.
        return True
    has_bags = rules.overtrick_points or rules.bag_penalty
    left = hand.bit_count()
    return not has_bags or sum(played.bids) >= rules.sides * left + _counted_tricks(played)


def claim_costs(played: Round) -> dict[str, int]:
    """What taking every trick that is left does to the side of the seat in turn."""
    extra, is_set = cost_of_taking_all(_view(played))
    return {"extra_tricks": extra, "is_set": is_set}


def claimed_cards(played: Round, claim: Claim | None = None) -> list[Card]:
    """The rest of the round's cards. `claim` is the `offered_claim`, if that is already known.

    Raises IllegalMoveError if there is nothing to claim.
    """
    claim, claimer, start = claim or offered_claim(played), played.turn, len(played.plays)
    if claim is None:
        raise IllegalMoveError("the rest of the round could still go more than one way")
    while not played.is_over:
        must_win = claim == Claim.ALL and played.turn == claimer
        card = sure_winner(_view(played)) if must_win else _lowest(played)
        assert card is not None
        played = played.play(card)
    return list(played.plays[start:])


def _view(played: Round) -> View:
    return View(played.hand(played.turn), played.board)


def _lowest(played: Round) -> Card:
    return (played.legal_cards & -played.legal_cards).bit_length() - 1


def _counted_tricks(played: Round) -> int:
    """No more than the tricks that have counted towards contracts."""
    return sum(
        played.tricks_of(seat) for seat in SEATS if played.bid_of(seat) not in (NIL, BLIND_NIL)
    )

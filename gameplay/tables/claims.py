"""Playing out a round that a person has chosen to finish early."""

from spades.board import BLIND_NIL, NIL, View
from spades.cards import SUITS, TRUMPS, Card, Cards, whole
from spades.claims import Claim, claim_for, cost_of_taking_all, sure_winner
from spades.errors import IllegalMoveError
from spades.phases import Phase
from spades.round import Round

_WHOLE_SUITS = tuple(map(whole, SUITS))


def offered_claim(played: Round) -> Claim | None:
    """What the seat in turn may claim. It is given that seat's view, so it can tell nothing.

    Every view asks, so most turns are ruled out without reading the board, which is slow.
    """
    if played.phase != Phase.PLAYING:
        return None
    hand = played.hand(played.turn)
    if hand.bit_count() < 2 or not (_may_win_all(played, hand) or _may_be_settled(played, hand)):
        return None
    return claim_for(_view(played))


def _may_win_all(played: Round, hand: Cards) -> bool:
    unseen = played.rules.pack.cards & ~hand & ~played.cards_played
    if hand & ~TRUMPS and (unseen & TRUMPS).bit_count() > max((hand & TRUMPS).bit_count(), 1):
        return False  # Their spades cannot be drawn.
    beaten_suits = sum(0 < hand & suit < unseen & suit for suit in _WHOLE_SUITS)
    return beaten_suits <= bool(len(played.plays) % 4)  # A last seat may win with a beaten card.


def _may_be_settled(played: Round, hand: Cards) -> bool:
    rules = played.rules
    if not (rules.overtrick_points or rules.bag_penalty):
        return True
    to_spare = sum(played.bids) - rules.sides * hand.bit_count()
    return to_spare >= 0 and to_spare >= _counted_tricks(played)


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
    taken = zip(played.tricks_by_seat, played.bids_by_seat, strict=True)
    return sum(tricks for tricks, bid in taken if bid not in (NIL, BLIND_NIL))

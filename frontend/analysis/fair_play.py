"""The coach's pages do not take a hand that the visitor must play without help."""

from collections.abc import Iterable, Iterator
from itertools import permutations

from django.http import HttpRequest

from frontend.accounts.visitors import known_player
from gameplay.daily.deals import rounds_of
from gameplay.models import Player, Table
from gameplay.tables import store
from gameplay.tables.refusals import RefusedError
from spades.cards import LANE, SIDE_SUITS, TRUMPS, Cards
from spades.seats import SOUTH

_CARDS_ALIKE = 10
"""Changing a few cards does not make it another hand. Two dealt by chance share as many about
once in 40,000, whichever way the side suits are swapped."""


def check_not_in_play(request: HttpRequest, hands: Iterable[Cards]) -> None:
    """Raise RefusedError if the visitor holds one of these hands where there are no hints."""
    if (player := known_player(request)) is None:
        return
    in_play = [one for hand in _hands_in_play(player) for one in _with_suits_swapped(hand)]
    if any((hand & own).bit_count() >= _CARDS_ALIKE for hand in hands for own in in_play):
        raise RefusedError(
            "illegal",
            "you are playing this hand where there are no hints, so it can be analysed only once"
            " the round is over",
        )


def _hands_in_play(player: Player) -> Iterator[Cards]:
    """Only those that they have seen, since a refusal would give any other away."""
    for table in map(store.snapshot, player.tables.filter(status=Table.Status.PLAYING)):
        seat, state = table.seat_of(player.pk), table.state
        if (
            state
            and seat is not None
            and not table.setup.hints
            and not state.asking.is_face_down(seat)
        ):
            yield state.round.hands[seat]
    for attempt in player.daily_attempts.filter(score=None).select_related("daily"):
        yield from (played.hands[SOUTH] for played in rounds_of(attempt) if not played.is_over)


def _with_suits_swapped(hand: Cards) -> Iterator[Cards]:
    lanes = [hand >> LANE * suit & TRUMPS for suit in SIDE_SUITS]
    for order in permutations(SIDE_SUITS):
        yield hand & TRUMPS | sum(
            lane << LANE * suit for lane, suit in zip(lanes, order, strict=True)
        )

"""People's moves in stored rounds: the newest, and no more than so many of anyone's."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import Q

from gameplay.models import Game, StoredRound, StoredSeat
from gameplay.rounds.store import read_rounds
from gameplay.training.habit_fitting import PersonsRound, moves_of
from spades.seats import Seat

MOST_ROUNDS_OF_ONE_PERSON, MOST_SEATS = 300, 8_000
_MOST_LOOKED_AT = 200_000
_ROUNDS_AT_ONCE = 500


def read_stored_moves(sources: Sequence[str], variant: str) -> Any:
    """An array of `Moves`, in the order of their games.

    The people are those at tables, the stand-ins of simulated games, and every seat of an import.
    Rounds are left out for the same reasons as their nils are.
    """
    people, wanted = _newest_seats(sources, variant)

    def rounds() -> Iterator[PersonsRound]:
        ids = sorted(wanted)
        for start in range(0, len(ids), _ROUNDS_AT_ONCE):
            rows = StoredRound.objects.filter(pk__in=ids[start : start + _ROUNDS_AT_ONCE])
            for row, record in read_rounds(rows):
                for seat in wanted[row.pk]:
                    yield PersonsRound(
                        row.game_id, record.round, seat, people[row.pk], record.claimed_at
                    )

    moves = moves_of(rounds(), sum(map(len, wanted.values())))
    return moves[moves["game"].argsort(kind="stable")]


def _newest_seats(
    sources: Sequence[str], variant: str
) -> tuple[dict[int, list[Seat]], dict[int, list[Seat]]]:
    """By round, the seats that people held, and those of them to learn from."""
    seats = StoredSeat.objects.filter(
        Q(player__isnull=False) | ~Q(round__game__source=Game.Source.TABLE),
        curves_version=None,
        round__plain_nils=True,
        round__substituted=False,
        round__undone=False,
        round__game__variant=variant,
        round__game__source__in=sources,
    )
    newest = seats.order_by("-pk").values_list("round", "seat", "player")[:_MOST_LOOKED_AT]
    people, wanted = defaultdict(list), defaultdict(list)
    taken: Counter[int | None] = Counter()
    total = 0
    for round_id, seat, player in newest.iterator():
        if total >= MOST_SEATS and round_id not in people:
            break
        people[round_id].append(seat)
        if player is None or taken[player] < MOST_ROUNDS_OF_ONE_PERSON:
            wanted[round_id].append(seat)
            taken[player] += 1
            total += 1
    return people, wanted

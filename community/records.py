"""How a person has done with, and against, the other people whom they have played."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from gameplay.models import Participant, Player
from spades.seats import partner_of

_GAMES_READ = 2000


@dataclass(frozen=True)
class Record:
    """In Solo, a game that a third person won is neither won nor lost against the other."""

    other: Player
    won_with: int = 0
    lost_with: int = 0
    won_against: int = 0
    lost_against: int = 0


def record_with(player: Player, other: Player) -> Record:
    return Record(other, **_results(player, other).get(other.pk, Counter[str]()))


def records_of(player: Player, most: int) -> list[Record]:
    """The player's records with the people whom they have played most."""
    results = _results(player)
    ids = sorted(results, key=lambda one: -results[one].total())[:most]
    people = Player.objects.in_bulk(ids)
    return [Record(people[one], **results[one]) for one in ids]


def _results(player: Player, other: Player | None = None) -> dict[int, Counter[str]]:
    finished = player.parts.filter(game__winner__isnull=False)
    others = Participant.objects.filter(game__in=finished.values("game")).exclude(player=player)
    others = others.filter(player=other) if other else others
    columns = "player", "seat", "game", "game__variant", "game__winner"
    rows = list(others.order_by("-game").values_list(*columns)[: 3 * _GAMES_READ])
    seats = dict(finished.filter(game__gte=rows[-1][2]).values_list("game", "seat")) if rows else {}
    results = defaultdict[int, Counter[str]](Counter)
    for other_id, their_seat, game, variant, winner in rows:
        seat, is_solo = seats[game], variant == "solo"
        winners = (winner,) if is_solo else (winner, partner_of(winner))
        if not is_solo and their_seat == partner_of(seat):
            results[other_id]["won_with" if seat in winners else "lost_with"] += 1
        elif seat in winners or their_seat in winners:
            results[other_id]["won_against" if seat in winners else "lost_against"] += 1
    return results

"""How a person's play has gone over time: their rating, accuracy, records and milestones."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import accumulate
from typing import NamedTuple

from django.db.models import QuerySet

from gameplay.accounts.history import IS_WON
from gameplay.coach.accuracy import OWN
from gameplay.models import Game, Participant, Player, StoredRound, StoredSeat
from gameplay.rounds.store import read_rounds
from spades.board import BLIND_NIL, NIL
from spades.seats import SEATS, partner_of, side_of

_GAMES_DRAWN, GAMES_COUNTED = 100, 500
PEOPLE = "people"
_ROUNDS_SEARCHED = 100
"""A first set nearly always comes within a few games, so only so many rounds are read for one."""


class _Wins(NamedTuple):
    won: int
    games: int


class _Milestone(NamedTuple):
    reached_at: datetime
    name: str
    game: Game


@dataclass(frozen=True)
class _Records:
    """Each holds the wins by a name, with the most played first."""

    by_level: dict[str, _Wins]
    by_partner: dict[str, _Wins]
    by_variant: dict[str, _Wins]


def ratings_of(player: Player) -> list[int]:
    """The rating before the latest rated games, and after each."""
    rated = player.parts.filter(is_counted=True).exclude(rating_change=None)
    latest = rated.order_by("-game__played_at").values_list("rating_change", flat=True)
    changes = (-(change or 0) for change in latest[:_GAMES_DRAWN])
    return list(accumulate(changes, initial=player.rating))[::-1]


def accuracies_of(player: Player) -> dict[str, list[dict[str, float]]]:
    """For bids and for cards, the accuracy of each of the latest reviewed games, oldest first."""
    latest = player.parts.exclude(accuracy=None).order_by("-game")[:_GAMES_DRAWN]
    games = [one for one in latest.values_list("accuracy", flat=True) if one][::-1]
    kinds = {kind: [one[kind] for one in games if kind in one] for kind in ("bids", "cards")}
    return {kind: each for kind, each in kinds.items() if each}


def overall(games: list[dict[str, float]], who: str = OWN) -> float:
    return sum(one[who] * one["choices"] for one in games) / sum(one["choices"] for one in games)


def _finished(player: Player) -> QuerySet[Participant]:
    """The games that the profile's other figures count."""
    parts = player.parts.filter(game__winner__isnull=False, game__undone=False)
    return parts.exclude(game__source=Game.Source.REPLAYED).select_related("game")


def _opponents(part: Participant, people: set[int]) -> str:
    rules = part.game.rulebook
    against = {seat for seat in SEATS if side_of(rules, seat) != side_of(rules, part.seat)}
    return PEOPLE if against & people else part.game.level


def records_by_kind(player: Player) -> _Records:
    parts = list(_finished(player).order_by("-game")[:GAMES_COUNTED])
    people = _seats_of_people([part.game_id for part in parts])
    results = [defaultdict[str, list[bool]](list) for _ in range(3)]
    for part in parts:
        game, seats, partner = part.game, people[part.game_id], partner_of(part.seat)
        partners = PEOPLE if partner in seats else game.level_of(partner, seats)
        names = _opponents(part, seats), partners * (game.variant != "solo"), game.variant
        for by_name, name in zip(results, names, strict=True):
            if name:
                by_name[name].append(part.result == "won")
    return _Records(*map(_most_played_first, results))


def _seats_of_people(game_ids: list[int]) -> dict[int, set[int]]:
    """It is read from each game's first round, which outlasts a deleted account."""
    seats = StoredSeat.objects.filter(round__game__in=game_ids, round__number=1)
    people = defaultdict(set)
    for game, seat, bot, substituted in seats.values_list(
        "round__game", "seat", "bot", "substituted"
    ):
        if substituted or not bot:
            people[game].add(seat)
    return people


def _most_played_first(results: dict[str, list[bool]]) -> dict[str, _Wins]:
    in_order = sorted(results.items(), key=lambda one: -len(one[1]))
    return {name: _Wins(sum(won), len(won)) for name, won in in_order}


def milestones_of(player: Player) -> list[_Milestone]:
    return sorted([*_first_rounds(player), *_first_wins(player)], key=lambda one: one.reached_at)


def _first_rounds(player: Player) -> Iterator[_Milestone]:
    seats = StoredSeat.objects.filter(player=player, substituted=False, round__undone=False)
    seats = seats.exclude(round__game__source=Game.Source.REPLAYED).order_by("round")
    for name, bids in (
        ("First nil made", (NIL, BLIND_NIL)),
        ("First blind nil made", (BLIND_NIL,)),
    ):
        if made := seats.filter(bid__in=bids, tricks=0).select_related("round__game").first():
            yield _Milestone(made.round.finished_at, name, made.round.game)
    seat_in = dict(seats.values_list("round", "seat")[:_ROUNDS_SEARCHED])
    for row, record in read_rounds(StoredRound.objects.filter(pk__in=seat_in).order_by("pk")):
        ours = side_of(record.round.rules, seat_in[row.pk])
        if any(
            one.tricks < one.contract
            for side, one in enumerate(record.round.scores)
            if side != ours
        ):
            yield _Milestone(row.finished_at, "First time you set them", row.game)
            return


def _first_wins(player: Player) -> Iterator[_Milestone]:
    wins = _finished(player).filter(IS_WON).order_by("game")
    over_expert = list(wins.filter(game__level="expert")[:GAMES_COUNTED])
    people = _seats_of_people([part.game_id for part in over_expert])
    firsts = {
        "First win": wins.first(),
        "First win over Expert": next(
            (part for part in over_expert if _opponents(part, people[part.game_id]) != PEOPLE), None
        ),
    }
    for name, part in firsts.items():
        if part:
            yield _Milestone(part.game.finished_at or part.game.started_at, name, part.game)

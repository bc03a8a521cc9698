"""What a person has played, for their profile and for their own download."""

import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

from django.core.serializers.json import DjangoJSONEncoder
from django.db.models import Case, Count, F, IntegerField, Model, Q, QuerySet, Sum, When

from gameplay.accounts.partner import description_for_download
from gameplay.accounts.signals import downloading
from gameplay.daily.deals import rounds_of
from gameplay.models import DailyAttempt, Game, Participant, Player, Solver, StoredRound, StoredSeat
from gameplay.rounds.store import read_rounds
from gameplay.tables.formats import GAME
from spades.board import BLIND_NIL, NIL
from spades.notation import SEAT_LETTERS
from spades.round_format import write_round

Row = TypeVar("Row", bound=Model)

_ROWS_A_PIECE = 100


@dataclass(frozen=True)
class PlayerStatistics:
    finished: int
    """This and `won` leave out the games in which a move was taken back."""
    won: int
    abandoned: int
    rounds: int
    """The rounds in which the person made every move, and took none back.

    The fields below count only these.
    """
    bids: int
    """How many bids were regular ones, from 1 to 13."""
    exact: int
    made: int
    bags: int
    """Tricks over the person's own bid."""
    nils: int
    nils_made: int


_SIDE = Case(
    When(game__variant="solo", then=F("seat")),
    default=F("seat").bitand(1),
    output_field=IntegerField(),
)
IS_WON = Q(game__winner=_SIDE, game__undone=False)
"""Matches a `Participant` whose side won."""


def record_of(player: Player) -> PlayerStatistics:
    """The player's figures. They leave out games on deals that were played before."""
    games = player.parts.exclude(game__source=Game.Source.REPLAYED).aggregate(
        finished=_count(Q(game__winner__isnull=False, game__undone=False)),
        won=_count(IS_WON),
        abandoned=_count(Q(game__abandoned_at__isnull=False)),
    )
    nil, regular = Q(bid__in=(NIL, BLIND_NIL)), Q(bid__gt=NIL, bid__lt=BLIND_NIL)
    seats = StoredSeat.objects.filter(player=player, substituted=False, round__undone=False)
    rounds = seats.exclude(round__game__source=Game.Source.REPLAYED).aggregate(
        rounds=Count("pk"),
        bids=_count(regular),
        exact=_count(regular & Q(tricks=F("bid"))),
        made=_count(regular & Q(tricks__gte=F("bid"))),
        over=Sum(F("tricks") - F("bid"), filter=regular & Q(tricks__gt=F("bid")), default=0),
        nils=_count(nil),
        nils_made=_count(nil & Q(tricks=0)),
    )
    return PlayerStatistics(**games, bags=rounds.pop("over"), **rounds)


def _count(condition: Q) -> Count:
    return Count("pk", filter=condition)


def past_games(player: Player) -> QuerySet[Participant]:
    ended = player.parts.exclude(score=None).select_related("game")
    return ended.prefetch_related("game__participants__player").order_by("-game")


def unmarked_guest_changes(player: Player) -> int:
    """By how much the counted changes overstate the player's rating.

    It is zero unless a guest's games were merged before such changes were marked as not counted.
    """
    changes = player.parts.filter(is_counted=True).aggregate(all=Sum("rating_change", default=0))
    return int(Player().rating + changes["all"] - player.rating)


def personal_data(player: Player) -> Iterator[str]:
    """All that the site holds about the player, as the pieces of one JSON object."""
    account = {
        "name": player.name,
        "email": player.email,
        "joined": player.date_joined,
        "last_signed_in": player.last_login,
        "last_seen": player.seen_at.date(),
        "rating": player.rating,
        "leaderboard_rating": player.ranked.rating,
        "face": player.face,
        "hides_presence": player.hides_presence,
    }
    yield f'{{"account": {_json(account)},\n'
    yield f'"description": {_json(description_for_download(player))},\n'
    yield from _list("games", player.parts.order_by("game"), _games)
    seated_at = player.tables.filter(format=GAME).order_by("moved_at")
    tables = list(seated_at.values("id", "name", "status", "moved_at"))
    yield f',\n"tables": {_json(tables)},\n'
    yield from _list("daily_deals", player.daily_attempts.order_by("daily"), _daily_attempts)
    of_other_apps: list[Any] = [parts for _, parts in downloading.send(None, player=player)]
    for parts in (_puzzles_and_flags(player), *of_other_apps):
        yield "".join(f',\n"{name}": {_json(part)}' for name, part in parts.items())
    yield ",\n"
    rounds = StoredRound.objects.filter(seats__player=player).distinct().order_by("pk")
    yield from _list("rounds", rounds, _rounds)
    yield "}\n"


def _list(
    name: str, rows: QuerySet[Row], entries: Callable[[QuerySet[Row]], Iterable[object]]
) -> Iterator[str]:
    """A key and its list, with an entry on each line. Each piece is read by a query of its own."""
    yield f'"{name}": ['
    ids, separator = list(rows.values_list("pk", flat=True)), "\n"
    in_order = rows.model._default_manager.order_by(*rows.query.order_by)
    for start in range(0, len(ids), _ROWS_A_PIECE):
        some = in_order.filter(pk__in=ids[start : start + _ROWS_A_PIECE])
        if lines := list(map(_json, entries(some))):
            yield separator + ",\n".join(lines)
            separator = ",\n"
    yield "\n]"


def _games(parts: QuerySet[Participant]) -> Iterator[object]:
    return map(_game, parts.select_related("game"))


def _daily_attempts(attempts: QuerySet[DailyAttempt]) -> Iterator[object]:
    return map(_daily_attempt, attempts.select_related("daily").defer("analysis"))


def _rounds(rounds: QuerySet[StoredRound]) -> Iterator[object]:
    for row, record in read_rounds(rounds):
        yield write_round(row.game.label, record.number, record.round, record.players)


def _puzzles_and_flags(player: Player) -> dict[str, object]:
    """The person's puzzles and flags, without any hand that may still be in play."""
    solver = Solver.objects.filter(player=player).first()
    return {
        "puzzle_rating": solver and solver.rating,
        "puzzles": list(
            player.puzzle_attempts.order_by("tried_at").values(
                "puzzle", "move", "is_solved", "rating_change", "is_counted", "tried_at"
            )
        ),
        "own_puzzles": list(player.own_puzzles.order_by("pk").values("key", "position")),
        "flags": list(
            player.flags.order_by("pk").values(
                "flagged_at",
                game=F("move__game__label"),
                day=F("move__daily"),
                round=F("move__round"),
                bid_or_card=F("move__move"),
            )
        ),
    }


def _daily_attempt(attempt: DailyAttempt) -> dict[str, object]:
    rounds = rounds_of(attempt) if attempt.is_finished else []
    return {
        "day": attempt.daily_id,
        "started": attempt.started_at,
        "score": attempt.score,
        "rounds": [write_round("", number, played) for number, played in enumerate(rounds, 1)],
    }


def _game(part: Participant) -> dict[str, object]:
    return {
        "game": part.game.label,
        "started": part.game.started_at,
        "seat": SEAT_LETTERS[part.seat],
        "result": part.result,
        "score": part.score,
        "opposing_score": part.opposing_score,
        "rating_change": part.rating_change,
        "is_counted": part.is_counted,
        "left_at": part.left_at,
        "accuracy": part.accuracy,
        "deals": part.game.proof,
    }


def _json(value: object) -> str:
    return json.dumps(value, cls=DjangoJSONEncoder)

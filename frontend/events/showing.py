"""An event's teams and tables, as its pages name them."""

from dataclasses import dataclass
from datetime import datetime

from django.http import Http404
from django.utils import timezone

from clubs.events.field import Field
from clubs.events.standings import Row, standings
from clubs.models import Entrant, Event, Match
from gameplay.coach.reviews import key_of
from gameplay.models import Game

_A_BOT = "a bot"


def find_event(event_id: str) -> Event:
    event = Event.objects.select_related("club", "organiser").filter(pk=event_id).first()
    if event is None or event.is_hidden:
        raise Http404
    return event


@dataclass(frozen=True)
class Place:
    number: int
    name: str
    row: Row
    has_title: bool
    is_own: bool


@dataclass(frozen=True)
class _Line:
    """One table's line in a round."""

    match: Match
    sides: list[str]
    review: str
    is_own: bool
    scores: list[int]
    """They are left out where they would tell someone about deals that are still in play."""

    @property
    def deals_played(self) -> int:
        return len(self.match.sheet if self.match.in_room else self.match.margins)


def names_at(field: Field, match: Match) -> list[str]:
    """By seat."""
    nobody = "a stand-in" if match.in_room else _A_BOT
    return [field.entrants[one].name if one in field.entrants else nobody for one in match.seats]


def sides_at(field: Field, match: Match) -> list[str]:
    north, east, south, west = names_at(field, match)
    if match.is_bye:
        resting = [one.name for team in match.teams[0] for one in field.shown_as(team)]
        return [_joined(resting or [_A_BOT, _A_BOT]), ""]
    return [_joined([south, north]), _joined([west, east])]


def _joined(names: list[str]) -> str:
    return "Two bots" if set(names) == {_A_BOT} else " & ".join(sorted(names, key=_A_BOT.__eq__))


def places(field: Field, own: Entrant | None = None) -> list[Place]:
    size = 1 if field.event.draws_partners else 2
    return [
        Place(
            number,
            _joined([*(one.name for one in row.people), _A_BOT, _A_BOT][:size]),
            row,
            field.teams[row.team_id].has_title,
            own is not None and own.team_id == row.team_id,
        )
        for number, row in enumerate(standings(field), 1)
    ]


def lines_by_round(
    field: Field, own: Entrant | None = None, *, is_organiser: bool = False
) -> list[tuple[int, list[_Line]]]:
    """The latest round comes first.

    A score in duplicate hints at the cards, so until its round ends only an organiser who is not
    playing sees it.
    """
    games = Game.objects.only("label").in_bulk(
        [one.game_id for one in field.matches if one.game_id]
    )
    rounds: dict[int, list[_Line]] = {}
    for match in field.matches:
        review = key_of(games[match.game_id]) if match.game_id and match.game_id in games else ""
        is_own = own is not None and own.pk in match.seats
        is_secret = field.event.is_duplicate and field.rounds[match.round].finished_at is None
        is_shown = not is_secret or (is_organiser and not (own and own.is_in))
        line = _Line(
            match, sides_at(field, match), review, is_own, match.scores if is_shown else []
        )
        rounds.setdefault(match.round, []).append(line)
    return sorted(rounds.items(), reverse=True)


def seconds_until(event: Event, when: datetime | None) -> int | None:
    """None if there is no such time, or if the event's clocks stand still."""
    if when is None or event.paused_at or event.is_over:
        return None
    return max(round((when - timezone.now()).total_seconds()), 0)


def version_of(event: Event) -> str:
    return f"{event.version}:{event.is_checking_in:d}"

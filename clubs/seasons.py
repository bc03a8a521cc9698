"""A club's standings over the events that have finished since its season began."""

from collections import defaultdict
from dataclasses import dataclass, field

from clubs.models import Club, Entrant, Event, Match
from gameplay.models import Player


@dataclass
class _SeasonRow:
    players: tuple[Player, ...] = ()
    titles: set[str] = field(default_factory=set)
    """The ids of the events won."""
    won: int = 0
    played: int = 0


def season_of(club: Club) -> tuple[list[_SeasonRow], list[_SeasonRow]]:
    """The people and the pairs, by events won and then by games won. A bye is no game."""
    events = club.events.filter(
        status=Event.Status.FINISHED, finished_at__gte=club.season_began, is_taken_down=False
    )
    entrants = Entrant.objects.filter(event__in=events).exclude(player=None)
    by_id = entrants.select_related("player", "team").in_bulk()
    rows = defaultdict[tuple[int, ...], _SeasonRow](_SeasonRow)
    matches = Match.objects.filter(event__in=events, is_bye=False, is_finished=True)
    for event, seats, winner in matches.values_list("event", "seats", "winner"):
        for side in (0, 1):
            there = [by_id[one] for one in seats[side::2] if one in by_id]
            for group in [[one] for one in there] + [there] * (len(there) == 2):
                players = sorted((one.player for one in group if one.player), key=lambda p: p.pk)
                row = rows[tuple(one.pk for one in players)]
                row.players, row.played = tuple(players), row.played + 1
                row.won += winner == side
                if all(one.team and one.team.has_title and not one.is_removed for one in group):
                    row.titles.add(event)
    ranked = sorted(rows.values(), key=lambda row: (-len(row.titles), -row.won, row.played))
    return [r for r in ranked if len(r.players) == 1], [r for r in ranked if len(r.players) == 2]

"""An event's standings. `TIE_BREAKS` states their order, and is shown before play begins."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from clubs.events.field import Field
from clubs.events.pairing import matchpoints
from clubs.models import Entrant, Event, EventRound, Match

TIE_BREAKS: dict[str, str] = {
    Event.Format.SWISS: "Most wins comes first, and a bye is a win. Ties go to whoever's opponents"
    " won more in all, counted for each meeting, then to the larger lead in points, and then by"
    " lot.",
    Event.Format.KNOCKOUT: "Pairs are seeded by rating, and the best seeds have any byes. Those who"
    " go out in one round are placed by their lead in points, and then by seed.",
    Event.Format.DUPLICATE: "On each deal you earn a matchpoint for each pair with your cards that"
    " you outscore, and a half for a tie. A bye, or a deal that time cuts off, earns half of them."
    " Ties go to the larger lead in points, and then by lot.",
}


@dataclass
class Row:
    team_id: int
    people: list[Entrant]
    seed: int
    wins: int = 0
    played: int = 0
    matchpoints: float = 0
    opponents_wins: int = 0
    lead: int = 0
    is_out: bool = False
    opponents: list[int] = field(default_factory=list)

    @property
    def can_win(self) -> bool:
        """Bots win no title, and nor does a team that its people have left to them."""
        return any(one.is_in and one.last_round for one in self.people)


def standings(field: Field) -> list[Row]:
    """The teams that have been drawn, the leader first."""
    event = field.event
    rows = {
        team.pk: Row(team.pk, field.shown_as(team.pk), team.seed)
        for team in field.teams.values()
        if team.seed is not None
    }
    for match in field.matches:
        # In duplicate, one table's result would hint at the cards that others have yet to play.
        if field.rounds[match.round].finished_at if event.is_duplicate else match.is_finished:
            _count(match, rows)
    for row in rows.values():
        row.opponents_wins = sum(rows[one].wins for one in row.opponents)
    if event.is_duplicate:
        _count_matchpoints(field, rows)
        return sorted(rows.values(), key=lambda row: (-row.matchpoints, -row.lead, row.seed))
    if event.is_knockout:
        return sorted(rows.values(), key=lambda row: (row.is_out, -row.wins, -row.lead, row.seed))
    return sorted(
        rows.values(), key=lambda row: (-row.wins, -row.opponents_wins, -row.lead, row.seed)
    )


def _count(match: Match, rows: dict[int, Row]) -> None:
    for side, teams in enumerate(match.teams):
        for row in map(rows.__getitem__, teams):
            row.wins += match.winner == side
            row.is_out = match.winner != side
            if not match.is_bye:
                row.played += 1
                row.opponents += match.teams[1 - side]
                row.lead += match.scores[side] - match.scores[1 - side] if match.scores else 0


def _count_matchpoints(field: Field, rows: dict[int, Row]) -> None:
    """A round counts once every table has finished it."""
    by_round = defaultdict(list)
    for match in field.matches:
        by_round[match.round].append(match)
    for number, matches in by_round.items():
        if field.rounds[number].finished_at is None:
            continue
        tables = [match for match in matches if not match.is_bye]
        top = top_of(len(tables))
        by_deal = [
            matchpoints_on(deal, tables, field.rounds[number]) for deal in range(field.event.deals)
        ]
        earned = {one.pk: sum(deal[at] for deal in by_deal) for at, one in enumerate(tables)}
        in_all = top * field.event.deals
        for match in matches:
            ours = earned.get(match.pk, in_all / 2)
            for teams, points in zip(match.teams, (ours, in_all - ours), strict=True):
                for team in teams:
                    rows[team].matchpoints += points


def top_of(tables: int) -> int:
    """The most matchpoints that one deal can earn."""
    return max(tables - 1, 1)


def matchpoints_on(deal: int, tables: Sequence[Match], drawn: EventRound) -> list[float]:
    """North and South's at each table. A lone table is compared with Expert's play of the deal."""
    margins = [one.margins[deal] if deal < len(one.margins) else None for one in tables]
    if len(tables) == 1:
        margins.append(drawn.by_expert[deal]["margin"] if drawn.by_expert else None)
    return matchpoints(margins)[: len(tables)]


def award_title(field: Field) -> None:
    winner = next((row.team_id for row in standings(field) if row.can_win), None)
    field.event.teams.update(has_title=False)
    field.event.teams.filter(pk=winner or 0).update(has_title=True)

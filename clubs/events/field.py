"""All of an event's people and matches, read at one time."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from itertools import product

from clubs.events.pairing import BYE, History
from clubs.models import Entrant, Event, EventRound, Match, Team
from community.models import Block


class Field:
    def __init__(self, event: Event) -> None:
        self.event = event

    @cached_property
    def entrants(self) -> dict[int, Entrant]:
        return {one.pk: one for one in self.event.entrants.select_related("player").order_by("pk")}

    @cached_property
    def teams(self) -> dict[int, Team]:
        return self.event.teams.in_bulk()

    @cached_property
    def matches(self) -> list[Match]:
        """They come without their cards, so that no page can show one by mistake."""
        return list(self.event.matches.defer("deals").order_by("round", "number"))

    @cached_property
    def rounds(self) -> dict[int, EventRound]:
        return {one.number: one for one in self.event.drawn.all()}

    @property
    def latest(self) -> list[Match]:
        return [match for match in self.matches if match.round == self.event.round]

    @property
    def here(self) -> list[Entrant]:
        return [one for one in self.entrants.values() if one.is_here]

    @cached_property
    def _by_team(self) -> dict[int | None, list[Entrant]]:
        by_team = defaultdict(list)
        for entrant in self.entrants.values():
            by_team[entrant.team_id].append(entrant)
        return by_team

    def members(self, team_id: int) -> list[Entrant]:
        """Those who are in the team now."""
        return [one for one in self._by_team[team_id] if one.is_in]

    def here_of(self, team_ids: Iterable[int]) -> list[Entrant]:
        return [one for team in team_ids for one in self.members(team) if one.is_here]

    def shown_as(self, team_id: int) -> list[Entrant]:
        """Its members, and anyone who played for it and left a place that nobody has taken."""
        gone = [one for one in self._by_team[team_id] if not one.is_in and one.last_round]
        return (self.members(team_id) + gone[::-1])[: 1 if self.event.draws_partners else 2]

    def move(self, entrants: Iterable[Entrant], team_id: int) -> None:
        moved = list(entrants)
        for entrant in moved:
            entrant.team_id = team_id
        Entrant.objects.filter(pk__in=[one.pk for one in moved]).update(team=team_id)
        vars(self).pop("_by_team", None)

    def new_team(self, members: Iterable[Entrant] = ()) -> Team:
        team = Team.objects.create(event=self.event)
        self.teams[team.pk] = team
        self.move(members, team.pk)
        return team

    def entrant_of(self, player_id: int | None) -> Entrant | None:
        entered = (one for one in self.entrants.values() if one.player_id == player_id)
        return next(entered, None) if player_id else None

    def match_of(self, entrant: Entrant) -> Match | None:
        """Where they have a seat, or a bye, in the latest round."""
        return next((match for match in self.latest if entrant.pk in match.seats), None)

    @cached_property
    def blocks(self) -> list[tuple[Entrant, Entrant]]:
        by_player = {one.player_id: one for one in self.entrants.values()}
        players = self.event.entrants.values("player")
        between = Block.objects.filter(player__in=players, blocked__in=players)
        pairs = between.values_list("player", "blocked")
        return [(by_player[a], by_player[b]) for a, b in pairs if a in by_player and b in by_player]

    def history(self) -> History:
        """What the teams have been through."""
        past = History(
            blocked={frozenset((a.team_id or 0, b.team_id or 0)) for a, b in self.blocks}
        )
        for match in self.matches:
            ours, theirs = match.teams
            past.met.update(map(frozenset, product(ours, [BYE] if match.is_bye else theirs)))
            if not match.is_bye:
                past.partnered.update(frozenset([*side, BYE][:2]) for side in match.teams)
        return past

"""Drawing an event's next round. Call this with the event locked."""

import secrets
from collections import Counter
from collections.abc import Sequence
from datetime import datetime, timedelta
from itertools import product
from random import Random
from statistics import fmean

from django.utils import timezone

from clubs.events import pairing
from clubs.events.field import Field
from clubs.events.pairing import BYE, History
from clubs.events.standings import standings
from clubs.models import Entrant, EventRound, Match, Team
from gameplay.tables.shuffling import Shuffle
from spades.seats import SEATS

_Side = tuple[int, ...]
_Table = tuple[_Side, _Side | None]
"""The teams on each side. A bye has no second side, and a side of bots may have no team."""


def draw_round(field: Field, due_at: datetime) -> None:
    event, dice = field.event, Random(secrets.randbits(64))  # noqa: S311
    is_bracket_set = event.is_knockout and event.round > 0
    if not is_bracket_set:
        _form_teams(field, dice)
    if is_bracket_set:
        tables = _winners_meet(field)
    elif event.draws_partners:
        tables = _with_drawn_partners(field, dice)
    else:
        tables = _with_fixed_partners(field, dice)
    event.round += 1
    ends_at = timezone.now() + timedelta(minutes=event.minutes) if event.minutes else None
    EventRound.objects.create(
        event=event, number=event.round, due_at=due_at, ends_at=ends_at, share=Shuffle.new().share
    )
    matches = [_match(field, number, *table) for number, table in enumerate(tables, 1)]
    Match.objects.bulk_create(matches)
    for seat in SEATS:
        drawn = Entrant.objects.filter(pk__in=filter(None, (one.seats[seat] for one in matches)))
        drawn.update(last_round=event.round, last_seat=seat)


def _form_teams(field: Field, dice: Random) -> None:
    """Give everyone who is here a team, first where a bot is someone's partner."""
    alone = {one.pk: one for one in field.here if one.team_id is None}
    if field.event.draws_partners:
        for entrant in alone.values():
            field.new_team([entrant])
        return
    blocked = {frozenset((a.pk, b.pk)) for a, b in field.blocks}
    for team in list(field.teams):
        if len(members := field.members(team)) == 1 and members[0].is_here:
            suits = (one for one in alone if frozenset((one, members[0].pk)) not in blocked)
            if (chosen := next(suits, None)) is not None:
                field.move([alone.pop(chosen)], team)
    for pair in pairing.partners(list(alone), History(blocked=blocked), dice):
        field.new_team(alone[one] for one in pair)


def _ranked(field: Field, team_ids: Sequence[int], dice: Random) -> dict[int, int]:
    """Seed any of the teams that are new. Return each one's record, in order of the standings."""

    def rating(team: int) -> float:
        ratings = [one.player.rating for one in field.members(team) if one.player]
        return fmean(ratings or [0]) if field.event.is_knockout else 0

    new = [field.teams[one] for one in team_ids if field.teams[one].seed is None]
    seeded = sum(team.seed is not None for team in field.teams.values())
    for seed, team in enumerate(sorted(new, key=lambda t: (-rating(t.pk), dice.random())), seeded):
        team.seed = seed
    Team.objects.bulk_update(new, ["seed"])
    rows = [row for row in standings(field) if row.team_id in team_ids]
    if not field.event.is_duplicate:
        return {row.team_id: row.wins for row in rows}
    most = max(row.matchpoints for row in rows) or 1
    return {row.team_id: round(100 * row.matchpoints / most) for row in rows}


def _with_fixed_partners(field: Field, dice: Random) -> list[_Table]:
    event = field.event
    teams = [team for team in field.teams if field.here_of([team])]
    may_be_odd = event.gives_byes or event.is_knockout
    if len(teams) == 1 or (len(teams) % 2 and not may_be_odd):
        of_bots = (
            t for t in field.teams.values() if t.seed is not None and not field.shown_as(t.pk)
        )
        teams.append((next(of_bots, None) or field.new_team()).pk)
    records = _ranked(field, teams, dice)
    if event.is_knockout:
        pairs = pairing.bracket(list(records))
        event.rounds = len(pairs).bit_length()
    else:
        pairs = pairing.swiss(list(records), records, field.history(), event.rounds)
        if event.is_duplicate:  # Or the leaders would always hold the same cards as each other.
            pairs = [(b, a) if b != BYE and dice.random() < 0.5 else (a, b) for a, b in pairs]
    return [((one,), None if other == BYE else (other,)) for one, other in pairs]


def _with_drawn_partners(field: Field, dice: Random) -> list[_Table]:
    records = _ranked(field, [one.team_id for one in field.here if one.team_id], dice)
    past = field.history()
    resting = pairing.sitting_out(list(records), past) if field.event.gives_byes else []
    sides = pairing.partners([one for one in records if one not in resting], past, dice)
    with_bots: list[_Table] = []
    if field.event.in_room and len(sides) % 2 and len(alone := min(sides, key=len)) == 1:
        # A table with a bot cannot use real cards, so all three bots sit at one.
        sides.remove(alone)
        with_bots.append((alone, ()))
    sides += [()] * (len(sides) % 2)
    strength = {at: sum(records[one] for one in side) for at, side in enumerate(sides)}
    # Opponents cannot all be new when partners change, so here only blocks come before records.
    blocked = {
        frozenset((a, b))
        for (a, ours), (b, theirs) in product(enumerate(sides), repeat=2)
        if a < b and any(frozenset(two) in past.blocked for two in product(ours, theirs))
    }
    order = sorted(strength, key=lambda at: (-strength[at], dice.random()))
    pairs = pairing.swiss(order, strength, History(Counter(), blocked=blocked), rounds=0)
    tables: list[_Table] = [(sides[one], sides[other]) for one, other in pairs]
    return tables + with_bots + [(tuple(resting), None)] * bool(resting)


def _winners_meet(field: Field) -> list[_Table]:
    """A pair that has gone home gives the other a walkover."""
    winners = [tuple(match.teams[match.winner]) for match in field.latest]
    tables: list[_Table] = []
    for pair in zip(winners[::2], winners[1::2], strict=True):
        present = [side for side in pair if field.here_of(side)]
        tables.append(pair if len(present) == 2 else ((present or pair)[0], None))
    return tables


def _match(field: Field, number: int, ours: _Side, theirs: _Side | None) -> Match:
    (south, north), (west, east) = (
        [*(one.pk for one in field.here_of(side or ())), None, None][:2] for side in (ours, theirs)
    )
    seats, is_bye = [north, east, south, west], theirs is None
    return Match(
        event=field.event,
        round=field.event.round,
        number=number,
        teams=[list(ours), list(theirs or ())],
        seats=seats,
        is_bye=is_bye,
        is_finished=is_bye,
        winner=0 if is_bye else None,
        in_room=field.event.in_room and None not in seats,
    )

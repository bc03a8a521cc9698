"""During a round, a bot takes over from someone who leaves, and a latecomer from a bot.

This changes the matches' seats, and their tables follow. Call it with the event locked.
"""

from clubs.events.field import Field
from clubs.models import Entrant, Match
from spades.seats import SEATS, Seat


def fill_seats(field: Field) -> bool:
    """Return whether any seat has changed hands."""
    playing = [match for match in field.latest if not match.is_finished]
    before = [list(match.seats) for match in playing]
    here = {one.pk for one in field.here}
    for match in playing:
        match.seats = [one if one in here else None for one in match.seats]
    seated = {one for match in field.latest for one in match.seats}
    for entrant in field.here:
        if entrant.pk not in seated and (place := _place_for(entrant, field, playing)):
            give_seat(field, entrant, *place)
    changed = [match for match, seats in zip(playing, before, strict=True) if match.seats != seats]
    for match in changed:
        match.is_announced = False
        match.save(update_fields=["seats", "teams", "is_announced"])
        if match.in_room and None in match.seats:
            _go_on_short_of_a_player(match)
    return bool(changed)


def _go_on_short_of_a_player(match: Match) -> None:
    """A bot cannot hold real cards, and a side that has gone cannot confirm a score."""
    present = [side for side in (0, 1) if any(match.seats[side::2])]
    if not match.sheet:
        match.in_room, match.table_id = False, ""
    elif len(present) < 2:
        match.winner = present[0] if present else int(match.scores[1] > match.scores[0])
        match.is_finished = True
    match.save(update_fields=["in_room", "table_id", "winner", "is_finished"])


def _place_for(entrant: Entrant, field: Field, playing: list[Match]) -> tuple[Match, Seat] | None:
    free = [(match, seat) for match in playing for seat in SEATS if match.seats[seat] is None]
    has_seen_a_hand = entrant.last_round == field.event.round
    for match, seat in free:
        if entrant.team_id in match.teams[seat % 2] and (
            seat == entrant.last_seat or not has_seen_a_hand
        ):
            return match, seat
    event, team = field.event, field.teams.get(entrant.team_id or 0)
    has_own_record = team is not None and team.seed is not None and not event.draws_partners
    # In duplicate, someone who has finished could come back under a new name, knowing the cards.
    is_spoilt = event.is_duplicate and any(m.is_finished and not m.is_bye for m in field.latest)
    if has_seen_a_hand or has_own_record or is_spoilt:
        return None
    coming = len(field.members(team.pk)) if team and not event.draws_partners else 1
    avoided = {other.pk for pair in field.blocks if entrant in pair for other in pair}
    # A person would rather have a person for a partner, so that seat is offered first.
    for match, seat in sorted(free, key=lambda place: place[0].seats[place[1] - 2] is None):
        taken = sum(len(field.members(one)) for one in match.teams[seat % 2])
        if taken + coming <= 2 and avoided.isdisjoint(match.seats):
            return match, seat
    return None


def give_seat(field: Field, entrant: Entrant, match: Match, seat: Seat) -> None:
    """The entrant shares the side's result. With fixed partners they join its team for good."""
    teams, own = match.teams[seat % 2], field.teams.get(entrant.team_id or 0)
    if field.event.draws_partners:
        own = own or field.new_team([entrant])
        if own.seed is None:
            own.seed = sum(team.seed is not None for team in field.teams.values())
            own.save(update_fields=["seed"])
        teams[:] = [*(one for one in teams if one != own.pk and field.members(one)), own.pk]
    elif entrant.team_id != teams[0]:
        is_new_pair = own is not None and own.seed is None
        pair = field.members(own.pk) if own and is_new_pair else [entrant]
        field.move(pair if len(field.members(teams[0]) + pair) <= 2 else [entrant], teams[0])
    match.seats[seat], entrant.last_round = entrant.pk, field.event.round
    entrant.last_seat = seat
    entrant.save(update_fields=["last_round", "last_seat"])

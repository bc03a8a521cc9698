"""What a person does about their own part in an event."""

from django.conf import settings
from django.db.models import F

from clubs.events.changes import changing
from clubs.events.field import Field
from clubs.membership import is_barred
from clubs.models import Entrant, Event, Match
from community.models import Block
from gameplay.models import Player
from gameplay.tables.refusals import RefusedError

ANYONE, TO_COME = "", "to come"
"""The choices of partner, besides the id of an entrant who awaits theirs."""


def enter(player: Player, event: Event, partner: str = ANYONE, remind_at: str = "") -> None:
    """Enter the player, or bring them back. Once check-in has opened, that checks them in."""
    with changing(event) as field:
        event, entrant = field.event, field.entrant_of(player.pk)
        check_not_over(event)
        if (entrant and entrant.is_removed) or _is_barred(player, event):
            raise RefusedError("illegal", "this event is not open to you")
        most = settings.LIMITS["event_players"]
        if (
            not (entrant and entrant.is_in)
            and sum(e.is_in for e in field.entrants.values()) >= most
        ):
            raise RefusedError("limit", f"this event is full, at {most} players")
        entrant = entrant or Entrant.objects.create(event=event, player=player)
        if entrant.has_left and entrant.team_id and len(field.members(entrant.team_id)) >= 2:
            entrant.team_id = None
        if entrant.team_id is None and not event.draws_partners:
            _choose_partner(field, entrant, partner)
        entrant.has_left = False
        entrant.is_checked_in |= event.is_checking_in
        entrant.remind_at = remind_at or entrant.remind_at
        entrant.save()


def check_not_over(event: Event) -> None:
    if event.is_over:
        raise RefusedError("illegal", "this event is over")


def _is_barred(player: Player, event: Event) -> bool:
    is_blocked = Block.objects.filter(player=event.organiser_id or 0, blocked=player).exists()
    return is_barred(player, event.club) if event.club else is_blocked


def awaiting_partners(field: Field) -> list[Entrant]:
    return [e for e in field.entrants.values() if e.is_in and e.awaits_partner and not e.team_id]


def _choose_partner(field: Field, entrant: Entrant, partner: str) -> None:
    entrant.awaits_partner |= partner == TO_COME
    if partner in (ANYONE, TO_COME):
        return
    other = next((one for one in awaiting_partners(field) if str(one.pk) == partner), None)
    both = [entrant.player_id, other.player_id if other else None]
    if not other or other == entrant or Block.objects.filter(player__in=both, blocked__in=both):
        raise RefusedError("illegal", "that person is not waiting for a partner; choose again")
    field.new_team([other, entrant])


def split_pair(player: Player, event: Event) -> None:
    """Before the start, either partner can. Both then await another."""
    with changing(event) as field:
        if field.event.status != Event.Status.OPEN:
            raise RefusedError("illegal", "the event has started")
        _split(field, field.entrant_of(player.pk))


def _split(field: Field, entrant: Entrant | None) -> None:
    if entrant and entrant.team_id and field.teams[entrant.team_id].seed is None:
        Entrant.objects.filter(team=entrant.team_id).update(awaits_partner=True)
        field.teams[entrant.team_id].delete()


def leave(player: Player, event: Event) -> None:
    with changing(event) as field:
        entrant = field.entrant_of(player.pk)
        if entrant and not field.event.is_over:
            take_out(field, entrant, for_good=entrant.is_removed)


def take_out(field: Field, entrant: Entrant, *, for_good: bool) -> None:
    """Someone who has played keeps their results, and a bot takes their seat."""
    _split(field, entrant)
    gone = Entrant.objects.filter(pk=entrant.pk)
    if entrant.last_round or for_good:
        gone.update(has_left=True, is_removed=for_good, is_checked_in=False, remind_at="")
    else:
        gone.delete()


def has_event_ahead(player: Player) -> bool:
    return player.entries.filter(event__finished_at=None, has_left=False).exists()


def matches_awaiting(player: Player) -> list[Match]:
    """The unfinished matches in which the player has a seat."""
    playing = player.entries.filter(event__status=Event.Status.PLAYING, has_left=False)
    entries = dict(playing.values_list("event", "pk"))
    matches = Match.objects.filter(event__in=entries, round=F("event__round"), is_finished=False)
    found = matches.defer("deals").select_related("event") if entries else ()
    return [one for one in found if entries[one.event_id] in one.seats and not one.event.is_hidden]

"""What an organiser can do about an event. Everyone is shown each change."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import timedelta
from zoneinfo import ZoneInfo

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from clubs.events import running, schedule
from clubs.events.changes import changing
from clubs.events.entering import leave, take_out
from clubs.events.field import Field
from clubs.events.standings import award_title
from clubs.events.substitutes import give_seat
from clubs.membership import role_of, set_role
from clubs.models import Club, Entrant, Event, Match, Member, Notice
from gameplay.models import Player
from gameplay.tables.refusals import RefusedError

MOST_ROUNDS = 20
_MINUTES_MORE = 5


def may_organise(player: Player | None, event: Event) -> bool:
    """A club's event is run by whoever organises the club now."""
    if event.club:
        return role_of(player, event.club) == Member.Role.ORGANISER
    return player is not None and player.pk == event.organiser_id


@contextmanager
def organising(player: Player, event: Event, *, even_if_over: bool = False) -> Iterator[Field]:
    if not may_organise(player, event):
        raise RefusedError("illegal", "only the event's organiser can do that")
    with changing(event) as field:
        if field.event.is_over and not even_if_over:
            raise RefusedError("illegal", "this event is over")
        yield field


def _tell(field: Field, text: str) -> None:
    Notice.objects.create(event=field.event, text=text)


def change_plan(player: Player, event: Event, columns: Mapping[str, object]) -> None:
    with organising(player, event) as field:
        event = field.event
        if event.status != Event.Status.OPEN:
            raise RefusedError("illegal", "the event has started")
        if columns["starts_at"] != event.starts_at:
            was = event.starts_at.astimezone(ZoneInfo(event.zone))
            _tell(field, f"The organiser changed its time, which was {was:%H:%M %Z on %d %B}.")
        vars(event).update(columns)
        if not event.is_checking_in:
            event.entrants.update(is_checked_in=False)
        if event.draws_partners:
            event.teams.all().delete()
            event.entrants.update(awaits_partner=False)


def start_now(player: Player, event: Event) -> None:
    """Start the event, or the round after a break."""
    with organising(player, event) as field:
        if not field.here:
            raise RefusedError("illegal", "nobody has checked in yet")
        if field.event.next_round_at:
            field.event.next_round_at = min(field.event.next_round_at, timezone.now())
        elif field.event.status == Event.Status.OPEN:
            schedule.repeat(field.event)  # While its own day is still known.
            field.event.starts_at = min(field.event.starts_at, timezone.now())


def pause(player: Player, event: Event) -> None:
    with organising(player, event) as field:
        field.event.paused_at = field.event.paused_at or timezone.now()


def resume(player: Player, event: Event) -> None:
    with organising(player, event) as field:
        end_pause(field.event)


def end_pause(event: Event) -> None:
    """The round, or the break, gets back the time that the pause took."""
    if event.paused_at:
        lost, event.paused_at = timezone.now() - event.paused_at, None
        event.drawn.filter(finished_at=None).update(ends_at=F("ends_at") + lost)
        event.next_round_at = event.next_round_at and event.next_round_at + lost


@transaction.atomic
def remove_from_club(organiser: Player, club: Club, player: Player) -> None:
    """The player also leaves those of the club's events that are not over."""
    set_role(organiser, club, player, Member.Role.REMOVED)
    for event in club.events.filter(finished_at=None, entrants__player=player).order_by("pk"):
        leave(player, event)


def state_to_extend(field: Field) -> str:
    """What a page's buttons send back, so that pressing one twice extends only once."""
    drawn = field.rounds.get(field.event.round)
    ends_at = drawn.ends_at.timestamp() if drawn and drawn.ends_at else 0
    return f"{field.event.rounds}:{field.event.round}:{ends_at:.0f}"


def add_minutes(player: Player, event: Event, seen: str) -> None:
    with organising(player, event) as field:
        drawn = field.rounds.get(field.event.round)
        if not (field.event.is_in_a_round and drawn and drawn.ends_at):
            raise RefusedError("illegal", "no round is being timed")
        if seen == state_to_extend(field):
            now = field.event.paused_at or timezone.now()
            drawn.ends_at = max(drawn.ends_at, now) + timedelta(minutes=_MINUTES_MORE)
            drawn.save(update_fields=["ends_at"])
            _tell(field, f"Round {drawn.number} was given {_MINUTES_MORE} more minutes.")


def add_round(player: Player, event: Event, seen: str) -> None:
    with organising(player, event) as field:
        if field.event.is_knockout or field.event.rounds >= MOST_ROUNDS:
            raise RefusedError("illegal", "this event cannot have another round")
        if seen == state_to_extend(field):
            field.event.rounds += 1
            _tell(field, f"A round was added, which makes {field.event.rounds}.")


def cancel(player: Player, event: Event) -> None:
    with organising(player, event, even_if_over=True) as field:
        if not field.event.is_over:
            running.cancel(field.event, "The organiser cancelled it.")


def replace_player(player: Player, event: Event, entrant_id: int, by_id: int | None) -> None:
    """Take someone out for good. Their place goes to the entrant `by_id`, or else to a bot."""
    with organising(player, event) as field:
        out, new = field.entrants.get(entrant_id), field.entrants.get(by_id or 0)
        if out is None or not out.is_in:
            return
        if by_id and (new is None or new == out or new not in reserves(field)):
            raise RefusedError("illegal", "that person is not free to take the place")
        match, team = field.match_of(out), field.teams.get(out.team_id or 0)
        take_out(field, out, for_good=True)
        out.has_left = True
        if new and match and not match.is_finished:
            give_seat(field, new, match, match.seats.index(out.pk))
            match.is_announced = False
            match.save(update_fields=["seats", "teams", "is_announced"])
        elif new and team and team.seed is not None and not field.event.draws_partners:
            field.move([new], team.pk)
        else:
            new = None
        if field.event.round:
            done = "replaced a player by another" if new else "took a player out"
            where = f" at table {match.number}" if match and not match.is_finished else ""
            _tell(field, f"The organiser {done}{where}, in round {field.event.round}.")


def reserves(field: Field) -> list[Entrant]:
    """Those who are here, and have had no seat in the latest round."""
    return [one for one in field.here if one.last_round < field.event.round]


def correct(
    player: Player, match: Match, scores: tuple[int, int], why: str, deal: int | None = None
) -> None:
    """Set a table's result, which ends its play. In duplicate, set the points of one `deal`."""
    with organising(player, match.event, even_if_over=True) as field:
        event, match = field.event, Match.objects.select_for_update().get(pk=match.pk)
        if match.is_bye or event.status == Event.Status.CANCELLED:
            raise RefusedError("illegal", "there is no result to correct")
        said = (
            _correct_deal(match, scores, deal)
            if event.is_duplicate
            else _correct_game(event, match, scores)
        )
        if said:
            match.is_corrected, because = True, f" Their reason: {why}" if why else ""
            match.save()
            _tell(field, f"Round {match.round}, table {match.number}: {said}{because}")
            if event.status == Event.Status.FINISHED:
                award_title(Field(event))


def _correct_game(event: Event, match: Match, scores: tuple[int, int]) -> str:
    if scores[0] == scores[1]:
        raise RefusedError("illegal", "a game cannot end in a tie")
    winner = int(scores[1] > scores[0])
    if event.is_knockout and match.round < event.round and winner != match.winner:
        raise RefusedError("illegal", "the next round has been drawn, so the winner must stay")
    if match.is_finished and (match.scores, match.winner) == (list(scores), winner):
        return ""
    was = f" It was {match.scores[0]} to {match.scores[1]}." if match.is_finished else ""
    match.scores, match.winner, match.is_finished = list(scores), winner, True
    return f"the organiser made the result {scores[0]} to {scores[1]}.{was}"


def _correct_deal(match: Match, scores: tuple[int, int], deal: int | None) -> str:
    if not match.is_finished or deal is None or not 1 <= deal <= len(match.margins):
        raise RefusedError("illegal", "name a deal that the table has played, once it has finished")
    margin, was = scores[0] - scores[1], match.margins[deal - 1]
    if margin == was:
        return ""
    match.margins[deal - 1] = margin
    match.scores[0] += margin - was
    lead = sum(match.margins)
    match.winner = int(lead < 0) if lead else None
    return f"the organiser scored deal {deal} as {scores[0]} to {scores[1]}."


def move_to_room(player: Player, match: Match, *, in_room: bool) -> None:
    """Have a table play with real cards, or online. It starts afresh."""
    with organising(player, match.event) as field:
        match = Match.objects.select_for_update().get(pk=match.pk)
        if match.in_room == in_room:
            return
        if field.event.is_duplicate or match.is_finished or match.deals or match.sheet:
            raise RefusedError("illegal", "only a table that has no score yet can be moved")
        if in_room and None in match.seats:
            raise RefusedError("illegal", "a bot cannot hold real cards")
        match.table_id = match.table_id if in_room else ""
        match.in_room, match.is_announced, match.last_deal = in_room, False, None
        match.save()
        where = "in the room" if in_room else "on screen"
        _tell(
            field,
            f"In round {match.round}, table {match.number} plays {where}.",
        )

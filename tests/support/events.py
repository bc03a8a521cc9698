"""Events that are set up as a test needs them, and moved on with no server."""

from datetime import timedelta
from itertools import count

from django.utils import timezone

from clubs.events import entering
from clubs.events.field import Field
from clubs.events.running import move_on
from clubs.models import Event
from gameplay.models import Player, Table
from gameplay.tables.bot_seats import think_with_fixed_bots
from spades.rules import SHORT_GAME
from tests.support.tables import finish_in_process, think_fully

_keys = count()


def night(people=0, *, starts_in=timedelta(), rules=SHORT_GAME, **columns):
    """`people` are users, or a number of guests. A round is one deal, and there is no break."""
    columns = {"rounds": 2, "deals": 1, "break_seconds": 0, "level": "casual"} | columns
    event = Event.objects.create(
        name="Friday",
        key=f"test:{next(_keys)}",
        rules=rules.written(),
        starts_at=timezone.now() + starts_in,
        **columns,
    )
    if isinstance(people, int):
        players = [Player.new_guest(f"Player {n}") for n in range(people)]
    else:
        players = [user.player for user in people]
    for player in players:
        entering.enter(player, event)
    return event


def look(event):
    """Do what a server would, and return the field afterwards."""
    move_on(event.pk)
    return field_of(event)


def field_of(event):
    return Field(Event.objects.get(pk=event.pk))


def play(match, **options):
    bots = think_with_fixed_bots if match.event.is_duplicate else think_fully
    finish_in_process(Table.objects.get(pk=match.table_id), move_bots=bots, **options)


def play_round(event):
    """Begin the next round if it is due, play it out, and end it."""
    for match in look(event).latest:
        if match.is_online and not match.is_finished:
            play(match)
    return look(event)


def play_out(event):
    while not (field := play_round(event)).event.is_over:
        pass
    return field

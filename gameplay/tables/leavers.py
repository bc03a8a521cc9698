"""Someone who keeps leaving strangers waits longer for their next quick match."""

from datetime import timedelta
from math import ceil

from django.utils import timezone

from gameplay.models import Participant, Player
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Access, Snapshot, Status

_REMEMBERED_FOR = timedelta(days=1)
_MINUTES_TO_WAIT = (0, 0, 5, 15, 60)
"""By the number of games left. The first is forgiven, since phones do die."""


def note_leavers(before: Snapshot, after: Snapshot) -> None:
    """Record who has gone from a game that others play on, and forget it when they return."""
    is_open_to_all = after.setup.access in (Access.QUICK, Access.PUBLIC)
    if not is_open_to_all or before.state is None or before.game_id is None:
        return
    is_playing = before.status == Status.PLAYING
    for seat, person in after.seated.items():
        was = before.people[seat]
        if was is None or was.away == person.away:
            continue
        part = Participant.objects.filter(game=before.game_id, seat=seat)
        if person.away and is_playing and after.present:
            part.update(left_at=timezone.now())
        elif not person.away and (is_playing or not was.left):
            part.update(left_at=None)


def check_wait_is_over(player: Player) -> None:
    """Raise RefusedError if the player must still wait for a quick match."""
    now = timezone.now()
    recent = player.parts.filter(left_at__gt=now - _REMEMBERED_FOR)
    times = [at for at in recent.values_list("left_at", flat=True) if at]
    wait = timedelta(minutes=_MINUTES_TO_WAIT[min(len(times), len(_MINUTES_TO_WAIT) - 1)])
    if wait and (left := max(times) + wait - now) > timedelta():
        raise RefusedError(
            "limit",
            f"{player.name} has left {len(times)} games with other people in the last day, and so"
            f" must wait {ceil(left.total_seconds() / 60)} min for a quick match. A game no longer"
            " counts once it is rejoined, and other tables are open meanwhile",
        )

"""A moderator can take down a club or an event, which hides it until that is undone."""

from django.db.models import Q
from django.utils import timezone

from clubs.models import Club, Event, Member
from community.models import Action
from community.moderation.actions import add_effect
from gameplay.models import Player
from gameplay.tables.refusals import RefusedError


def places_of(player: Player) -> dict[str, str]:
    """The clubs and the latest events that the player organises, by a key for each."""
    clubs = Club.objects.filter(members__player=player, members__role=Member.Role.ORGANISER)
    events = player.events.filter(is_taken_down=False).order_by("-starts_at")[:50]
    return {
        f"club:{one.pk}": f"The club {one.name}" for one in clubs.filter(is_taken_down=False)
    } | {f"event:{one.pk}": f"The event {one.name}, on {one.starts_at:%d %b %Y}" for one in events}


def _take_down(action: Action, player: Player) -> None:
    name = places_of(player).get(action.before["place"])
    if name is None:
        raise RefusedError("illegal", "choose which of their clubs or events to take down")
    action.before["name"] = name
    _set(action, is_taken_down=True)


def _set(action: Action, *, is_taken_down: bool) -> None:
    kind, key = action.before["place"].split(":")
    (Club if kind == "club" else Event).objects.filter(pk=key).update(is_taken_down=is_taken_down)
    Event.objects.filter(Q(club=key) | Q(pk=key), finished_at=None).update(due_at=timezone.now())


add_effect(Action.Kind.TAKE_DOWN, _take_down, lambda action, _: _set(action, is_taken_down=False))

"""A moderator's actions. Each is logged, is explained to the person, and can be undone."""

import secrets
from collections.abc import Callable
from datetime import timedelta
from typing import NamedTuple

from django.db import transaction
from django.utils import timezone

from community.models import Action
from community.moderation.standing import MODERATE, suspended_until
from community.nudges import nudge
from gameplay.accounts import identity
from gameplay.models import Player
from gameplay.models.player import FOR_GOOD, Rating
from gameplay.statistics.ratings import joined
from gameplay.tables.refusals import RefusedError
from gameplay.text.names import name_key

Kind = Action.Kind

_PARTS_AT_ONCE = 500


def objection_to_acting(moderator: Player, player: Player) -> str:
    if moderator == player:
        return "a moderator cannot act on their own account"
    if (player.is_staff or player.has_perm(MODERATE)) and not moderator.is_superuser:
        return "only a superuser can act on a moderator or on staff"
    return ""


def act(
    moderator: Player,
    player: Player,
    kind: str,
    explanation: str,
    key: str,
    days: int = 1,
    place: str = "",
) -> Action:
    """Take the action, unless it has been sent already with this `key`.

    A mute or a suspension lasts for `days`. `place` names what is to be taken down.
    """
    key = f"{moderator.pk}:{key}"
    with transaction.atomic():
        player = _locked(moderator, player.pk)
        if earlier := Action.objects.filter(key=key).first():
            return earlier
        action = Action(
            player=player, moderator=moderator, kind=kind, explanation=explanation, key=key
        )
        action.before = {"place": place} if kind == Kind.TAKE_DOWN else {}
        if kind in (Kind.MUTE, Kind.SUSPEND, Kind.CLOSE):
            action.until = FOR_GOOD if kind == Kind.CLOSE else timezone.now() + timedelta(days)
        if kind in _EFFECTS:
            _EFFECTS[kind].do(action, player)
        _put_in_force(action, player)
    _show_at_tables(action, player)
    return action


def undo(moderator: Player, action: Action) -> None:
    if action.player_id is None:
        _undo_without_player(moderator, action)
        return
    with transaction.atomic():
        player = _locked(moderator, action.player_id)
        action.refresh_from_db()
        if action.undone_at:
            return
        if action.kind in _EFFECTS:
            _EFFECTS[action.kind].undo(action, player)
        action.undone_at, action.undone_by, action.is_read = timezone.now(), moderator, False
        _put_in_force(action, player)
    _show_at_tables(action, player)


@transaction.atomic
def _undo_without_player(moderator: Player, action: Action) -> None:
    """A club outlives whoever organised it, so it can still be put back."""
    if action.kind != Kind.TAKE_DOWN:
        raise RefusedError("illegal", "that account has been deleted")
    standing = Action.objects.filter(pk=action.pk, undone_at=None)
    if standing.update(undone_at=timezone.now(), undone_by=moderator):
        _EFFECTS[action.kind].undo(action, moderator)


def _locked(moderator: Player, player_id: int) -> Player:
    player = Player.objects.select_for_update(no_key=True).filter(pk=player_id).first()
    if player is None:
        raise RefusedError("illegal", "that account has been deleted")
    if objection := objection_to_acting(moderator, player):
        raise RefusedError("illegal", objection)
    return player


def _put_in_force(action: Action, player: Player) -> None:
    action.save()
    player.suspended_until = suspended_until(player)
    player.save(update_fields=["suspended_until"])
    nudge(player.pk)


def _show_at_tables(action: Action, player: Player) -> None:
    if action.kind == Kind.RENAME:
        identity.show_new_name(player)
    if player.is_suspended:
        identity.send_away(player)


def _rename(action: Action, player: Player) -> None:
    column = "nickname" if player.is_guest else "username"
    action.before, action.former_name_key = {column: getattr(player, column)}, name_key(player.name)
    setattr(player, column, "" if player.is_guest else _plain_name())
    player.save(update_fields=[column])


def _plain_name() -> str:
    while Player.objects.named(name := f"Player{secrets.randbelow(10**6):06}"):
        pass
    return name


def _give_name_back(action: Action, player: Player) -> None:
    ((column, name),) = action.before.items()
    if column == "username" and Player.objects.named(name):
        raise RefusedError("illegal", "another account has that name now")
    if column == "username" or player.is_guest:
        setattr(player, column, name)
        player.save(update_fields=[column])


def _take_back_rating(action: Action, player: Player) -> None:
    """The player starts again as a newcomer, and their games so far no longer count."""
    counted = player.parts.filter(is_counted=True).exclude(rating_change=None)
    parts = list(counted.values_list("pk", flat=True))
    action.before = {"overall": player.overall, "ranked": player.ranked, "parts": parts}
    counted.update(is_counted=False)
    player.save(update_fields=player.set_ratings(Rating(), Rating()))


def _give_rating_back(action: Action, player: Player) -> None:
    """What they have won or lost since is kept too."""
    overall = joined(Rating(*action.before["overall"]), player.overall)
    ranked = joined(Rating(*action.before["ranked"]), player.ranked)
    player.save(update_fields=player.set_ratings(overall, ranked))
    parts = action.before["parts"]
    for start in range(0, len(parts), _PARTS_AT_ONCE):
        player.parts.filter(pk__in=parts[start : start + _PARTS_AT_ONCE]).update(is_counted=True)


class _Effect(NamedTuple):
    do: Callable[[Action, Player], None]
    undo: Callable[[Action, Player], None]


_EFFECTS: dict[str, _Effect] = {
    Kind.RENAME: _Effect(_rename, _give_name_back),
    Kind.TAKE_BACK: _Effect(_take_back_rating, _give_rating_back),
}


def add_effect(
    kind: str, do: Callable[[Action, Player], None], undo: Callable[[Action, Player], None]
) -> None:
    """Say what an action does. An app above this one calls this when ready."""
    _EFFECTS[kind] = _Effect(do, undo)

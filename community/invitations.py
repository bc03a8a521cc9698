"""Inviting a friend to a seat, or to queue for a quick match as a pair."""

from contextlib import suppress
from datetime import timedelta

from django.utils import timezone

from community.friends import check_friends, either_way, friends_of
from community.models import Invitation
from community.nudges import nudge
from gameplay.models import Player
from gameplay.tables import among_friends, host, store
from gameplay.tables.changes import change
from gameplay.tables.leavers import check_wait_is_over
from gameplay.tables.moves import TableRun
from gameplay.tables.quick_match import quick_match
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import KeptFor, Snapshot
from spades.seats import Seat

Kind = Invitation.Kind

_A_PAIR_WAITS = timedelta(minutes=2)
"""After that, whoever asked may no longer be at their screen."""


def invite_to_seat(sender: Player, friend: Player, table_id: str, seat: Seat | None = None) -> None:
    """Keep a seat for the friend, and tell them. By default it is the sender's partner's."""
    check_friends(sender, friend)

    def keep(table: Snapshot) -> TableRun | None:
        if table.seat_of(friend.pk) is not None:
            raise RefusedError("illegal", f"{friend.name} is at this table already")
        if friend.pk in table.removed:
            raise RefusedError("illegal", f"the host has removed {friend.name} from this table")
        whom = KeptFor(friend.name, friend.pk)
        return among_friends.keep_seat(table, table.seat_of(sender.pk), seat, whom)

    host.announce_from_page(change(table_id, keep))
    for earlier in Invitation.objects.filter(sender=sender, receiver=friend, kind=Kind.SEAT):
        if earlier.table_id != table_id:
            withdraw(earlier)
    _send(sender, friend, Kind.SEAT, table_id)


def ask_to_pair(sender: Player, friend: Player) -> str | None:
    """Ask the friend to queue as a pair. If they have asked, agree, and return the table's id."""
    check_friends(sender, friend)
    check_wait_is_over(sender)
    if table_id := _pair_up(sender, friend):
        return table_id
    _send(sender, friend, Kind.PAIR, None)
    return None


def agree_to_pair(player: Player, friend: Player) -> str:
    """Seat the two at a quick match, if the friend is still asking, and return its id."""
    check_friends(player, friend)
    if table_id := _pair_up(player, friend):
        return table_id
    raise RefusedError("illegal", f"{friend.name} is no longer waiting to play as a pair")


def _pair_up(player: Player, friend: Player) -> str | None:
    fresh = Invitation.objects.filter(sent_at__gt=timezone.now() - _A_PAIR_WAITS)
    asked = fresh.filter(sender=friend, receiver=player, kind=Kind.PAIR)
    if not asked.exists():  # If they have only just agreed, this has been sent twice.
        agreed = fresh.filter(sender=player, receiver=friend, kind=Kind.MATCHED)
        return next((one.table_id for one in agreed if _stands(one)), None)
    table_id, run = quick_match(player, friend)
    host.announce_from_page(run)
    _send(player, friend, Kind.MATCHED, table_id)
    asked.delete()
    return table_id


def _send(sender: Player, receiver: Player, kind: str, table_id: str | None) -> None:
    latest = {"table_id": table_id, "sent_at": timezone.now()}
    Invitation.objects.update_or_create(latest, sender=sender, receiver=receiver, kind=kind)
    nudge(sender.pk, receiver.pk)


def invitations_to(player: Player) -> list[Invitation]:
    """Those that can still be taken up."""
    rows = player.invitations.filter(sender__in=friends_of(player)).order_by("-sent_at")
    return list(filter(_stands, rows.select_related("sender", "table")))


def pairs_asked_by(player: Player) -> list[Invitation]:
    rows = player.invitations_sent.filter(kind=Kind.PAIR, receiver__in=friends_of(player))
    return list(filter(_stands, rows.select_related("receiver")))


def seconds_left(invitation: Invitation) -> float:
    """How much longer an invitation to play as a pair stands."""
    return (invitation.sent_at + _A_PAIR_WAITS - timezone.now()).total_seconds()


def _stands(invitation: Invitation) -> bool:
    if invitation.kind != Kind.SEAT and seconds_left(invitation) <= 0:
        return False
    if invitation.table is None:
        return True
    table = store.snapshot(invitation.table)
    if invitation.kind == Kind.MATCHED:
        return table.seat_of(invitation.receiver_id) is not None
    return any(one.id == invitation.receiver_id for one in table.kept_for.values())


def note_arrival(player: Player, table_id: str) -> None:
    """The player has their seat, so none of their pages need invite them to it any more."""
    if player.news_count and player.invitations.filter(table=table_id).delete()[0]:
        nudge(player.pk)


def withdraw(invitation: Invitation) -> None:
    """Take it back, or decline it. A seat that was kept is then free."""
    receiver_id = invitation.receiver_id
    if invitation.kind == Kind.SEAT and invitation.table_id:
        with suppress(RefusedError):  # The table has closed.
            host.announce_from_page(
                change(
                    invitation.table_id, lambda at: among_friends.stop_keeping_for(at, receiver_id)
                )
            )
    invitation.delete()
    nudge(invitation.sender_id, receiver_id)


def withdraw_between(player: Player, other: Player) -> None:
    for invitation in Invitation.objects.filter(either_way("sender", "receiver", player, other)):
        withdraw(invitation)

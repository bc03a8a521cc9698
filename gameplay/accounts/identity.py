"""Renaming, merging and deleting players, who may be at tables at the time."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from asgiref.sync import async_to_sync
from channels.layers import get_channel_layer
from django.db import transaction

from gameplay.accounts.merging import Merged, move_records
from gameplay.models import Player, StoredSeat, Table
from gameplay.tables import among_friends, host, seating, winners_stay
from gameplay.tables.changes import Decide, change
from gameplay.tables.limited_consumer import group_of_sockets
from gameplay.tables.moves import TableRun
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Access, KeptFor, Person, Snapshot, Status


def show_new_name(player: Player) -> None:
    """Show the player's name and face, as they now are, wherever they sit or wait."""
    _at_tables([*_seated_at(player), *_known_at(player)], _handing_over(player, player))
    if not player.is_guest:
        _at_tables(_known_at(player), lambda table: _renaming_kept_seat(table, player))


def _renaming_kept_seat(table: Snapshot, player: Player) -> TableRun | None:
    new = KeptFor(player.name, player.pk)
    kept_for = {seat: new if one.id == player.pk else one for seat, one in table.kept_for.items()}
    return None if kept_for == table.kept_for else TableRun(replace(table, kept_for=kept_for))


def send_away(player: Player) -> None:
    """Close the player's sockets, and let nobody wait for them. A game alone with bots stays."""

    def leave_others(table: Snapshot) -> TableRun | None:
        is_own_game = len(table.seated) == 1 and table.status != Status.WAITING
        return None if is_own_game else seating.leave(table, player.pk)

    end_sockets(player.pk)
    _stop_waiting_for(player)
    _at_tables(_seated_at(player), leave_others)


def _stop_waiting_for(player: Player) -> None:
    known_at = _known_at(player)
    _at_tables(known_at, lambda table: winners_stay.leave_line(table, player.pk))
    _at_tables(known_at, lambda table: among_friends.stop_keeping_for(table, player.pk))


def end_sockets(player_id: int, seated_as: int | None = None) -> None:  # noqa: ARG001
    """Close all of the player's sockets, at whichever table. `seated_as` makes no difference."""
    _tell_sockets(player_id, "signed_out")


def check_sockets(player_id: int) -> None:
    """Close those of the player's sockets whose session has ended. Other devices play on."""
    _tell_sockets(player_id, "check_sign_in")


def _tell_sockets(player_id: int, what: str) -> None:
    layer = get_channel_layer()
    assert layer is not None
    async_to_sync(layer.group_send)(
        group_of_sockets(player_id), {"type": what, "player": player_id}
    )


def merge_guest(guest: Player, account: Player) -> Merged:
    """Give the account the guest's seats and records, and delete the guest.

    At a table where both sit, the account keeps its own seat, and the guest's is freed.
    """
    guest_id = guest.pk
    shares_a_table = not set(_seated_at(guest)).isdisjoint(_seated_at(account))
    # Tables first, so that no round is stored under the guest after the rest are moved.
    _at_tables([*_seated_at(guest), *_known_at(guest)], _handing_over(guest, account))
    with transaction.atomic():
        both = Player.objects.select_for_update().filter(pk__in=(guest_id, account.pk))
        locked = {player.pk: player for player in both.order_by("pk")}
        if guest_id not in locked:  # The sign-in was sent twice.
            return Merged()
        merged = move_records(locked[guest_id], locked[account.pk])
        guest.delete()
    end_sockets(guest_id)
    return replace(merged, freed_a_seat=shares_a_table)


def delete_player(player: Player) -> None:
    """Delete the player, and leave their tables.

    Their rounds pass to a nameless guest, so that training still caps them as one person's. So do
    their daily attempts, so that nobody's place changes.
    """
    player_id, nobody = player.pk, Player.new_guest("Former player")
    _stop_waiting_for(player)
    _at_tables(_seated_at(player), _handing_over(player, nobody))
    with transaction.atomic():
        player.parts.update(player=nobody)
        player.daily_attempts.update(player=nobody)
        StoredSeat.objects.filter(player=player).update(player=nobody)
        player.delete()
    end_sockets(player_id)
    _at_tables(_seated_at(nobody), lambda table: seating.leave(table, nobody.pk))


def _handing_over(old: Player, new: Player) -> Decide:
    return lambda table: seating.hand_over(
        table, old.pk, Person.of(new), owns_name=not new.is_guest
    )


def _seated_at(player: Player) -> list[str]:
    # Oldest first, since each change counts as a move, and a player's tables are listed by that.
    return list(player.tables.order_by("moved_at").values_list("pk", flat=True))


def _known_at(player: Player) -> list[str]:
    """The open tables that the player has opened, is awaited at, or has been removed from."""
    shared = Table.objects.filter(
        status__in=(Status.WAITING, Status.PLAYING, Status.OVER),
        access__in=(Access.PRIVATE, Access.PUBLIC),
    )
    return [pk for pk, one in shared.values_list("pk", "seating") if player.pk in _named_in(one)]


def _named_in(seating: dict[str, Any]) -> list[int]:
    awaited = [*seating.get("line", ()), *(one for _, one in seating.get("kept_for", ()))]
    return [seating["opener"], *seating.get("removed", ()), *(one["id"] for one in awaited)]


def _at_tables(table_ids: Iterable[str], decide: Decide) -> None:
    for table_id in dict.fromkeys(table_ids):
        with suppress(RefusedError):  # It has just closed.
            host.announce_from_page(change(table_id, decide))

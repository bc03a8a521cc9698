"""Renaming, merging and deleting players, who may be at tables at the time."""

from contextlib import suppress

from asgiref.sync import async_to_sync
from django.db import transaction

from gameplay.models import Player, Solver, StoredSeat, Table
from gameplay.tables import host, seating
from gameplay.tables.changes import Decide, change
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Person

_RATING = ("skill", "uncertainty", "rating", "rated_games")


def show_new_name(player: Player) -> None:
    _at_every_table(player, _handing_over(player, player))


def end_sockets(player_id: int, seated_as: int | None = None) -> None:
    """Close the player's sockets at their tables, or at those of the player `seated_as`.

    A socket knows who opened it, but not whether they are still signed in.
    """
    tables = Table.objects.filter(players=seated_as or player_id)
    for table_id in tables.values_list("pk", flat=True):
        async_to_sync(host.broadcast)(table_id, {"type": "signed_out", "player": player_id})


def merge_guest(guest: Player, account: Player) -> None:
    """Give the account the guest's games, unless it would then hold two seats in one."""
    shared_game = account.parts.filter(game__participants__player=guest).exists()
    if shared_game or account.tables.filter(players=guest).exists():
        return
    if not account.rated_games:
        Player.objects.filter(pk=account.pk).update(**{f: getattr(guest, f) for f in _RATING})
    _merge_attempts(guest, account)
    _replace(guest, account)


@transaction.atomic
def _merge_attempts(guest: Player, account: Player) -> None:
    """Where both have tried the same thing, the account's attempt stands, if it is finished."""
    finished = guest.daily_attempts.exclude(score=None).values("daily")
    account.daily_attempts.filter(score=None, daily__in=finished).delete()
    guest.daily_attempts.filter(daily__in=account.daily_attempts.values("daily")).delete()
    tried = account.puzzle_attempts.values("puzzle")
    guest.puzzle_attempts.exclude(puzzle__in=tried).update(player=account)
    guest.own_puzzles.update(owner=account)
    guest.flags.filter(move__in=account.flags.values("move")).delete()
    guest.flags.update(player=account)
    if not Solver.objects.filter(player=account).exists():
        Solver.objects.filter(player=guest).update(player=account)


def delete_player(player: Player) -> None:
    """Delete the player, and leave their tables.

    Their rounds pass to a nameless guest, so that training still caps them as one person's. So do
    their daily attempts, so that nobody's place changes.
    """
    nobody = Player.new_guest("Former player")
    _replace(player, nobody)
    _at_every_table(nobody, lambda table: seating.leave(table, nobody.pk))


def _replace(old: Player, new: Player) -> None:
    # Tables first, so that no round is stored under the old player after the rest are moved.
    _at_every_table(old, _handing_over(old, new))
    end_sockets(old.pk, seated_as=new.pk)
    with transaction.atomic():
        old.parts.update(player=new)
        old.daily_attempts.update(player=new)
        StoredSeat.objects.filter(player=old).update(player=new)
        old.delete()


def _handing_over(old: Player, new: Player) -> Decide:
    return lambda table: seating.hand_over(table, old.pk, Person.of(new))


def _at_every_table(player: Player, decide: Decide) -> None:
    # Oldest first, since each change counts as a move, and a player's tables are listed by that.
    for table_id in list(player.tables.order_by("moved_at").values_list("pk", flat=True)):
        with suppress(RefusedError):  # It has just closed.
            host.announce_from_page(change(table_id, decide))

"""Each person's description, which is learned from their stored rounds when it is next needed."""

from contextlib import suppress

from django.db import IntegrityError
from django.db.models import Max, QuerySet

from gameplay.bots.descriptions.model import PERSON, Description, describe
from gameplay.models import Player, StoredDescription, StoredRound, StoredSeat
from gameplay.rounds.store import read_rounds
from gameplay.turns.watching import after_watching
from spades.errors import MalformedError

_MOST_ROUNDS = 300
"""Of the rounds that have yet to be read, only so many of the latest are."""


def stored_description(player_id: int) -> StoredDescription:
    """The person's row, which need not have been saved yet."""
    return StoredDescription.objects.filter(pk=player_id).first() or StoredDescription(pk=player_id)


def as_it_stands(row: StoredDescription) -> tuple[Description, QuerySet[StoredSeat]]:
    """What has been learned so far, and the seats that it has yet to be learned from."""
    known, until = describe(PERSON), row.since
    with suppress(MalformedError):  # If it cannot be read, it is learned again.
        known, until = Description.from_bytes(bytes(row.learned)), row.until
    seats = StoredSeat.objects.filter(player=row.pk, pk__gt=until)
    unread = seats.filter(substituted=False, round__undone=False)
    return known, unread if row.is_on else unread.none()


def catch_up(player_id: int) -> Description:
    """Learn from the person's new rounds, and return their description. It is safe to repeat."""
    row = stored_description(player_id)
    known, unread = as_it_stands(row)
    latest = list(unread.order_by("-pk").values_list("pk", "round", "seat")[:_MOST_ROUNDS])
    if not latest:
        return known
    seats = {round_id: seat for _, round_id, seat in latest}
    for stored, record in read_rounds(StoredRound.objects.filter(pk__in=seats).order_by("pk")):
        known = after_watching(known, record.round, seats[stored.pk], record.claimed_at)
    _create_row(player_id)
    # The person may have reset it meanwhile, or another server may have got further.
    same = StoredDescription.objects.filter(pk=player_id, since=row.since, until=row.until)
    same.filter(is_on=True).update(until=latest[0][0], learned=known.to_bytes())
    return known


def learn(player_id: int) -> None:
    """`catch_up`, as a job for the queue."""
    catch_up(player_id)


def descriptions_of(player_ids: tuple[int, ...]) -> dict[int, Description]:
    return {player_id: catch_up(player_id) for player_id in player_ids}


def _create_row(player_id: int) -> None:
    with suppress(IntegrityError):  # The player has been deleted.
        StoredDescription.objects.get_or_create(player_id=player_id)


def forget(player: Player, *, is_on: bool) -> None:
    """Forget what was learned. If it `is_on`, learning starts again with the next round."""
    last = StoredSeat.objects.filter(player=player).aggregate(last=Max("pk", default=0))["last"]
    afresh = {"is_on": is_on, "since": last, "until": last, "learned": b""}
    StoredDescription.objects.update_or_create(afresh, player=player)


def merge_descriptions(guest: Player, account: Player) -> None:
    """Have the account's learned again from the rounds of both. What either forgot stays so."""
    rows = list(StoredDescription.objects.filter(pk__in=(guest.pk, account.pk)))
    if rows:
        since, is_on = max(row.since for row in rows), all(row.is_on for row in rows)
        afresh = {"is_on": is_on, "since": since, "until": since, "learned": b""}
        StoredDescription.objects.update_or_create(afresh, player=account)

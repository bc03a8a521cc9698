"""Which tables the lobby lists, and what it says of each."""

import json
from dataclasses import dataclass
from datetime import timedelta
from functools import lru_cache
from typing import Any

from django.db.models import TextField
from django.db.models.functions import Cast
from django.utils import timezone

from gameplay.models import Table
from gameplay.tables.snapshot import Access, Person, Setup, Snapshot, Status
from gameplay.tables.views import people_view
from gameplay.text.names import search_key
from spades.plain_rules import name, phrases, title
from spades.rules import Rules

_LISTED = (Access.PUBLIC, Access.QUICK)
_QUIET_FOR = {Status.WAITING: timedelta(minutes=30), Status.PLAYING: timedelta(minutes=5)}
"""After this long with no sign of life, a table's people may have gone without saying."""
_RENEWED_AFTER = timedelta(minutes=10)


@dataclass(frozen=True)
class Listing:
    fields: dict[str, Any]
    """What a client is told."""
    words: str
    """What a search is matched against: its name, its people's, the game and the bots' level."""
    has_room: bool
    is_attended: bool


def matching(listings: list[Listing], search: str) -> list[Listing]:
    """Return the listings that have every word of the search, ignoring case and Latin accents."""
    for word in set(search_key(search).split()):
        listings = [listing for listing in listings if word in listing.words]
    return listings


def read_listings() -> list[Listing]:
    """Tables with a free seat, then full ones, then games; each in an order that holds still."""
    listings: list[Listing] = []
    for status, quiet_for in _QUIET_FOR.items():
        tables = Table.objects.filter(
            status=status, access__in=_LISTED, moved_at__gte=timezone.now() - quiet_for
        )
        # As text, so that a row which has not changed is not parsed again.
        seating, rules = Cast("seating", TextField()), Cast("rules", TextField())
        columns = "pk", "status", seating, rules, "level", "clock", "name"
        rows = tables.order_by("pk").values_list(*columns)
        listings += [_listing(*row) for row in rows]
    attended = (listing for listing in listings if listing.is_attended)
    return sorted(attended, key=lambda listing: not listing.has_room)


@lru_cache(maxsize=5000)
def _listing(
    table_id: str, status: str, seating: str, stored_rules: str, level: str, clock: int, called: str
) -> Listing:
    rules = Rules(**json.loads(stored_rules))
    stored = json.loads(seating)
    people = tuple(person and Person(**person) for person in stored["people"])
    kept = sum(one["id"] is not None for _, one in stored.get("kept_for", ()))
    table = Snapshot(table_id, Setup(rules, level), people)
    fields = {
        "id": table_id,
        "status": status,
        "people": people_view(table),
        "title": title(rules),
        "name": name(rules),
        "house_rules": phrases(rules),
        "rules": rules.model_dump(),
        "goal": rules.goal,
        "level": level,
        "clock": clock,
        "table_name": called,
        "kept": kept,
    }
    names = (person.name for person in table.seated.values())
    game = name(rules), title(rules), f"to {rules.goal}"
    return Listing(
        fields,
        words=search_key(" ".join([called, *names, *game, f"{level} bots"])),
        has_room=status == Status.WAITING and len(table.free_seats) > kept,
        is_attended=bool(table.present),
    )


def needs_renewing(table_id: str, player_id: int) -> bool:
    """Whether the player has waited at this table so long that the lobby would soon drop it."""
    waiting = Table.objects.filter(pk=table_id, status=Status.WAITING, players=player_id)
    return waiting.filter(moved_at__lt=timezone.now() - _RENEWED_AFTER).exists()


def renew(table_id: str) -> None:
    Table.objects.filter(pk=table_id).update(moved_at=timezone.now())

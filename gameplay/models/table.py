import secrets
from typing import TYPE_CHECKING

from django.conf import settings
from django.db import models
from django.utils import timezone

from gameplay.models.game import Game

if TYPE_CHECKING:
    from gameplay.models.player import Player

SEAT_FIELDS = ("north", "east", "south", "west")


def new_table_id() -> str:
    return secrets.token_urlsafe(12)


def _seat() -> "models.ForeignKey[Player | None, Player | None]":
    return models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )


class Table(models.Model):
    """A live game in one row, so that one comparison of `version` guards all of it."""

    id = models.CharField(primary_key=True, max_length=16, default=new_table_id, editable=False)
    version = models.PositiveIntegerField(default=0)
    game = models.OneToOneField(Game, models.CASCADE)
    level = models.CharField(max_length=20, help_text="Of the bots, which fill the empty seats.")
    north = _seat()
    east = _seat()
    south = _seat()
    west = _seat()
    state = models.JSONField(help_text="The round in play, with every hand.")
    moved_at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return f"Table {self.pk}"

    @property
    def people(self) -> tuple[int | None, ...]:
        """The id of the player in each seat, or None for a bot."""
        return tuple(getattr(self, f"{seat}_id") for seat in SEAT_FIELDS)

import secrets

from django.conf import settings
from django.db import models
from django.utils import timezone

from gameplay.models.game import Game

LONGEST_TABLE_NAME = 30


def new_table_id() -> str:
    """96 random bits, since knowing the id is the invitation."""
    return secrets.token_urlsafe(12)


class Table(models.Model):
    """A live table in one row, so that one comparison of `version` guards all of it."""

    class Access(models.TextChoices):
        ALONE = "alone", "alone with bots"
        PRIVATE = "private", "by invitation"
        PUBLIC = "public", "in the lobby"
        QUICK = "quick", "quick match"
        EVENT = "event", "at an event"

    class Status(models.TextChoices):
        WAITING = "waiting"
        PLAYING = "playing"
        OVER = "over"
        CLOSED = "closed"

    id = models.CharField(primary_key=True, max_length=16, default=new_table_id, editable=False)
    version = models.PositiveIntegerField(default=0)
    turn_version = models.PositiveIntegerField(default=0)
    status = models.CharField(max_length=8, choices=Status, default=Status.WAITING)

    access = models.CharField(max_length=8, choices=Access)
    format = models.CharField(
        max_length=20, default="game", db_default="game", help_text="A key of TABLE_FORMATS."
    )
    rules = models.JSONField()
    level = models.CharField(max_length=20, help_text="Of the bots, which fill the empty seats.")
    partner_level = models.CharField(
        max_length=20,
        blank=True,
        default="",
        db_default="",
        help_text="Of a person's partner, if it differs.",
    )
    clock = models.PositiveSmallIntegerField(help_text="Seconds for a turn, or 0 for no clock.")
    hints = models.BooleanField(default=False, help_text="Its games are then not rated.")
    friendly = models.BooleanField(
        default=False, db_default=False, help_text="Its games have neither hints nor rating."
    )
    name = models.CharField(max_length=LONGEST_TABLE_NAME, blank=True, default="", db_default="")
    friends_may_watch = models.BooleanField(
        default=False, db_default=False, help_text="Its players' friends can find it."
    )
    quick_number = models.PositiveSmallIntegerField(
        default=0, db_default=0, help_text="It tells apart quick matches that fill at one time."
    )

    seating = models.JSONField()
    players = models.ManyToManyField(
        settings.AUTH_USER_MODEL, related_name="tables", help_text="An index of the seating."
    )
    game = models.OneToOneField(Game, models.SET_NULL, null=True, blank=True)
    state = models.JSONField(null=True, help_text="The round in play, with every hand.")
    shuffles = models.JSONField(
        null=True, help_text="The secrets that this game's deals, and the next one's, follow from."
    )
    moved_at = models.DateTimeField(default=timezone.now)
    due_at = models.DateTimeField(null=True, db_index=True, help_text="Its next deadline.")

    class Meta:
        indexes = (models.Index(fields=["status", "access"], name="tables_by_status"),)
        constraints = (
            models.UniqueConstraint(
                "quick_number",
                condition=models.Q(access="quick", status="waiting", game=None),
                name="one_new_quick_match_of_a_number",
            ),
        )

    def __str__(self) -> str:
        return f"Table {self.pk}"

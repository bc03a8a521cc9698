from functools import cached_property
from typing import Any, Self

from django.db import models
from django.utils import timezone

from bidding.models import variant_field
from spades.notation import SEAT_LETTERS
from spades.rules import Rules


class Game(models.Model):
    class Source(models.TextChoices):
        TABLE = "table", "played at a table"
        SIMULATED = "simulated", "simulated"
        IMPORTED = "imported", "imported"

    class State(models.TextChoices):
        """How a game of bots against guests stands after its latest round."""

        BOTS_LEAD = "bots lead"
        GUESTS_LEAD = "guests lead", "guests lead, or level"
        BOTS_WON = "bots won"
        GUESTS_WON = "guests won"

    label = models.CharField(max_length=200, blank=True, help_text="Its name in an export.")
    source = models.CharField(max_length=10, choices=Source, default=Source.TABLE)
    rules = models.JSONField()
    variant = variant_field(db_index=True, help_text="As in its rules.")
    level = models.CharField(max_length=20, blank=True, help_text="Of the bots.")
    curves_version = models.PositiveIntegerField(default=0, help_text="Live when it began.")
    explored = models.BooleanField(default=False, help_text="A bot made an explored bid in it.")
    substituted = models.BooleanField(default=False, help_text="A bot moved for a person in it.")
    hints = models.BooleanField(default=False, help_text="They were on offer, so it is not rated.")
    state = models.CharField(max_length=12, choices=State, blank=True)
    started_at = models.DateTimeField(default=timezone.now)
    played_at = models.DateTimeField(null=True, blank=True, help_text="Its latest round's end.")
    finished_at = models.DateTimeField(null=True, blank=True)
    abandoned_at = models.DateTimeField(null=True, blank=True, help_text="Its table closed.")
    winner = models.PositiveSmallIntegerField(
        null=True, blank=True, choices=list(enumerate(SEAT_LETTERS)), help_text="That seat's side."
    )

    class Meta:
        indexes = (
            models.Index(
                fields=["variant", "played_at"], name="open_games", condition=models.Q(winner=None)
            ),
        )

    def __str__(self) -> str:
        return f"Game {self.pk}"

    @classmethod
    def under(cls, rules: Rules, **fields: Any) -> Self:
        """Return a new, unsaved game with these rules."""
        return cls(rules=rules.written(), variant=rules.variant, **fields)

    @cached_property
    def rulebook(self) -> Rules:
        return Rules(**self.rules)

    @property
    def has_review(self) -> bool:
        """Whether the game can be reviewed: it was won, or abandoned after at least one round."""
        return self.winner is not None or bool(self.abandoned_at and self.played_at)

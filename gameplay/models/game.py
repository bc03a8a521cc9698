from django.db import models
from django.utils import timezone

from spades.notation import SIDE_LETTERS


class Game(models.Model):
    class Source(models.TextChoices):
        TABLE = "table", "played at a table"
        SIMULATED = "simulated", "simulated"
        IMPORTED = "imported", "imported"

    class State(models.TextChoices):
        """Of a game between a side of bots and a side with a guest, after its latest round."""

        BOTS_LEAD = "bots lead"
        GUESTS_LEAD = "guests lead", "guests lead, or level"
        BOTS_WON = "bots won"
        GUESTS_WON = "guests won"

    label = models.CharField(max_length=200, blank=True, help_text="Its name in an export.")
    source = models.CharField(max_length=10, choices=Source, default=Source.TABLE)
    rules = models.JSONField()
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
        null=True, blank=True, choices=list(enumerate(SIDE_LETTERS))
    )

    class Meta:
        indexes = (
            models.Index(fields=["played_at"], name="open_games", condition=models.Q(winner=None)),
        )

    def __str__(self) -> str:
        return f"Game {self.pk}"

    @property
    def has_review(self) -> bool:
        """It was won, or abandoned after at least one round."""
        return self.winner is not None or bool(self.abandoned_at and self.played_at)

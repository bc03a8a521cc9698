from django.db import models
from django.utils import timezone

from spades.notation import SIDE_LETTERS


class Game(models.Model):
    class Source(models.TextChoices):
        TABLE = "table", "played at a table"
        SIMULATED = "simulated", "simulated"
        IMPORTED = "imported", "imported"

    source = models.CharField(max_length=10, choices=Source, default=Source.TABLE)
    rules = models.JSONField()
    level = models.CharField(max_length=20, blank=True, help_text="Of the bots.")
    started_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True, blank=True)
    winner = models.PositiveSmallIntegerField(
        null=True, blank=True, choices=list(enumerate(SIDE_LETTERS))
    )

    def __str__(self) -> str:
        return f"Game {self.pk}"

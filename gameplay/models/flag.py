from django.conf import settings
from django.db import models
from django.utils import timezone

from gameplay.models.daily import DailyDeal
from gameplay.models.game import Game


class FlaggedMove(models.Model):
    """A bot's move that someone has called bad. Its position holds the bot's hand."""

    key = models.CharField(max_length=64, unique=True, help_text="Finds a move flagged twice.")
    game = models.ForeignKey(Game, models.CASCADE, null=True, blank=True)
    daily = models.ForeignKey(DailyDeal, models.CASCADE, null=True, blank=True)
    round = models.PositiveIntegerField()
    level = models.CharField(max_length=20)
    position = models.JSONField(help_text="As `advise` reads it.")
    move = models.CharField(max_length=10)

    kind = models.CharField(max_length=20, blank=True, help_text="Empty until it is searched.")
    cost = models.FloatField(null=True, blank=True, help_text="In win chance.")
    better = models.JSONField(default=list, help_text="The best move, and any that cost nothing.")
    is_shown = models.BooleanField(
        default=False, db_default=False, help_text="Its round is over, so staff may see it."
    )

    class Meta:
        indexes = (
            models.Index(
                fields=["kind", "cost", "id"], name="shown_flags", condition=models.Q(is_shown=True)
            ),
            models.Index(fields=["id"], name="held_flags", condition=models.Q(is_shown=False)),
            models.Index(fields=["id"], name="unweighed_flags", condition=models.Q(kind="")),
        )

    def __str__(self) -> str:
        return f"Flagged move {self.pk}"


class Flag(models.Model):
    move = models.ForeignKey(FlaggedMove, models.CASCADE, related_name="flags", db_index=False)
    player = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="flags"
    )
    flagged_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (models.UniqueConstraint("move", "player", name="one_flag_a_move"),)

    def __str__(self) -> str:
        return f"Flag {self.pk}"

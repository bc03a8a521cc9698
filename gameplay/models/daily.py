from django.conf import settings
from django.db import models
from django.utils import timezone


class DailyDeal(models.Model):
    """One day's deals. A server makes it just before the day, or else its first player does."""

    day = models.DateField(primary_key=True, help_text="In UTC.")
    share = models.CharField(max_length=64, help_text="Its seed follows from this secret.")
    by_level = models.JSONField(null=True, help_text="Each level's moves in the player's seat.")
    finishers = models.PositiveIntegerField(null=True, help_text="Counted once the day is over.")

    def __str__(self) -> str:
        return f"Daily deal of {self.day}"

    @property
    def is_over(self) -> bool:
        return self.day < timezone.now().date()


class DailyAttempt(models.Model):
    """A person's one go at a day's deals. They are no game, so nothing trains on or counts them."""

    daily = models.ForeignKey(DailyDeal, models.CASCADE, related_name="attempts", db_index=False)
    player = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="daily_attempts"
    )
    table = models.OneToOneField(
        "Table", models.SET_NULL, null=True, blank=True, related_name="+", help_text="Its latest."
    )
    version = models.PositiveSmallIntegerField(default=0)
    moves = models.JSONField(default=list, help_text="Each deal's bids, and then its cards.")
    claims = models.JSONField(default=list, help_text="Each finished deal's `claimed_at`.")
    score = models.IntegerField(null=True, help_text="Its side's points, less the other side's.")
    is_ranked = models.BooleanField(default=False, help_text="It was finished on its own day.")
    analysis = models.JSONField(default=list, help_text="The coach's, of each deal so far.")
    partings = models.JSONField(null=True, help_text="From Expert, in each deal so far.")
    started_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (models.UniqueConstraint("daily", "player", name="one_attempt_a_day"),)
        indexes = (models.Index(fields=["daily", "is_ranked", "score"], name="places_of_a_day"),)

    def __str__(self) -> str:
        return f"Player {self.player_id} on {self.daily_id}"

    @property
    def is_finished(self) -> bool:
        return self.score is not None

    @property
    def is_in_streak(self) -> bool:
        """Whether it counts for a streak once it is finished: it was begun on its own day."""
        return self.started_at.date() == self.daily_id

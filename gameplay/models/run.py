import secrets

from django.db import models
from django.utils import timezone

from bidding.models import CurveVersion, HabitVersion, variant_field
from gameplay.models.game import Game


def new_seed() -> int:
    return secrets.randbits(40)


def tables_only() -> list[str]:
    return [Game.Source.TABLE.value]


class Run(models.Model):
    """The nightly job for one variant. `gameplay.flywheel.runs` moves it between states."""

    class Status(models.TextChoices):
        QUEUED = "queued"
        SELF_PLAY = "self-play"
        FITTING = "fitting"
        DONE = "done"
        FAILED = "failed"

    variant = variant_field()
    night = models.DateField(null=True, blank=True, help_text="Empty if asked for.")
    sources = models.JSONField(default=tables_only, help_text="Of the stored rounds to learn from.")
    prior = models.BooleanField(default=True, help_text="Whether self-play joins them.")
    seed = models.BigIntegerField(default=new_seed)

    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    attempt = models.PositiveSmallIntegerField(default=0, help_text="Only the latest may write.")
    held_until = models.DateTimeField(default=timezone.now, help_text="Renewed while it works.")
    created_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True, blank=True)
    error = models.TextField(blank=True, help_text="Why the latest failed attempt failed.")
    version = models.OneToOneField(CurveVersion, models.PROTECT, null=True, blank=True)
    habits = models.OneToOneField(HabitVersion, models.PROTECT, null=True, blank=True)

    class Meta:
        verbose_name = "nightly run"
        constraints = (models.UniqueConstraint("night", "variant", name="one_run_a_night"),)

    def __str__(self) -> str:
        return f"Night of {self.night}" if self.night else f"Run {self.pk}, on request"


class Shard(models.Model):
    """One task's share of a run's self-play. Kept until the run ends, so a retry reuses it."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="shards", db_index=False)
    number = models.PositiveSmallIntegerField()
    nils = models.BinaryField()

    class Meta:
        constraints = (models.UniqueConstraint("run", "number", name="a_shard_is_played_once"),)

    def __str__(self) -> str:
        return f"Shard {self.number} of run {self.run_id}"


class MailedAlarm(models.Model):
    """An alarm that has been sent to the staff, so that no server sends it again."""

    key = models.CharField(max_length=60, primary_key=True)

    def __str__(self) -> str:
        return self.key

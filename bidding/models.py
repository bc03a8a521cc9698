from typing import Any, Self

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone

from spades.rules import DEFAULT_VARIANT, VARIANTS

MOST_EXPLORATION = 0.25


def variant_field(**options: Any) -> "models.CharField[str, str]":
    choices = {variant: variant.title() for variant in VARIANTS}
    return models.CharField(max_length=10, choices=choices, default=DEFAULT_VARIANT, **options)


class Version(models.Model):
    """One candidate of the nightly job, promoted or not. What was shipped is version 0."""

    variant = variant_field()
    created_at = models.DateTimeField(default=timezone.now)
    weights = models.JSONField()
    trained_through = models.BigIntegerField(default=0, help_text="Its newest game's id.")

    promoted = models.BooleanField(default=False)
    reason = models.TextField()
    incumbent = models.PositiveIntegerField(
        default=0, help_text="The version it was judged against."
    )

    sources = models.JSONField(default=list, help_text="Of the stored rounds.")
    stored_games = models.PositiveIntegerField(null=True, blank=True)
    games_needed = models.PositiveIntegerField(
        null=True, blank=True, help_text="About how many more would let it pass."
    )

    log_loss = models.FloatField(null=True, blank=True)
    incumbent_log_loss = models.FloatField(null=True, blank=True)
    log_loss_ci95 = models.FloatField(null=True, blank=True, help_text="Of the difference.")

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"Version {self.pk}"


class CurveVersion(Version):
    stored_nils = models.PositiveIntegerField(default=0, help_text="With those held out.")
    held_out_nils = models.PositiveIntegerField(default=0)
    selfplay_nils = models.PositiveIntegerField(default=0)

    match_win_rate = models.FloatField(null=True, blank=True, help_text="Strong's.")
    match_ci95 = models.FloatField(null=True, blank=True)
    matches = models.JSONField(null=True, blank=True, help_text="Each level's win rate.")

    level = models.CharField(max_length=20, blank=True, db_default="", help_text="The most played.")
    bids_changed = models.FloatField(null=True, blank=True, help_text="A share of that level's.")
    points_gained = models.FloatField(null=True, blank=True, help_text="By a side, in a round.")


class HabitVersion(Version):
    """Version 0 is no habits: Expert then takes people to play much as bots do."""

    stored_moves = models.PositiveIntegerField(default=0, help_text="People's bids and cards.")
    held_out_moves = models.PositiveIntegerField(default=0)


class LiveCurves(models.Model):
    """The row that says how the site's bots bid in one variant. Changing it is a promotion."""

    variant = variant_field(primary_key=True, editable=False)
    version = models.ForeignKey(
        CurveVersion,
        models.PROTECT,
        null=True,
        blank=True,
        help_text="Empty for the shipped curves.",
    )
    pinned = models.BooleanField(default=False, help_text="The nightly job may not replace them.")
    habits = models.ForeignKey(
        HabitVersion, models.PROTECT, null=True, blank=True, help_text="Empty for none."
    )
    habits_pinned = models.BooleanField(db_default=False, default=False)
    exploration_rate = models.FloatField(
        default=0.02,
        validators=[MinValueValidator(0), MaxValueValidator(MOST_EXPLORATION)],
        help_text="The chance that a bot tries a nil that it would not otherwise bid.",
    )

    class Meta:
        verbose_name = verbose_name_plural = "live curves"

    def __str__(self) -> str:
        return f"{self.variant.title()}: version {self.number}"

    @classmethod
    def get(cls, variant: str = DEFAULT_VARIANT, *, lock: bool = False) -> Self:
        rows = cls.objects.select_for_update() if lock else cls.objects.all()
        return rows.get_or_create(pk=variant)[0]

    @property
    def number(self) -> int:
        return self.version_id or 0

    @property
    def habits_number(self) -> int:
        return self.habits_id or 0

"""Running totals, so that a dashboard's cost does not grow with the number of rounds."""

from django.db import models

from bidding.models import variant_field
from gameplay.models.game import Game

_COHORT_KEY = ("source", "variant", "day", "level", "curves_version", "rules")


class Cohort(models.Model):
    """A group of games that match in everything that a dashboard can filter by."""

    source = models.CharField(max_length=10, choices=Game.Source)
    variant = variant_field()
    day = models.DateField(help_text="On which they began.")
    level = models.CharField(max_length=20, blank=True)
    curves_version = models.PositiveIntegerField()
    rules = models.CharField(max_length=500, help_text="In words.")

    class Meta:
        constraints = (models.UniqueConstraint(fields=_COHORT_KEY, name="one_cohort"),)

    def __str__(self) -> str:
        return ", ".join(str(getattr(self, field)) for field in _COHORT_KEY)


class Count(models.Model):
    """The observations of one measure, at one point of one series, in one cohort."""

    pk = models.CompositePrimaryKey("measure", "series", "x", "cohort")
    measure = models.CharField(max_length=40)
    series = models.CharField(max_length=40)
    x = models.IntegerField()
    cohort = models.ForeignKey(Cohort, models.CASCADE, db_index=False)

    n = models.BigIntegerField()
    total = models.FloatField()
    squares = models.FloatField()

    def __str__(self) -> str:
        return f"{self.measure}, {self.series}, {self.x}"


class Uncounted(models.Model):
    """The observations of a round at a table, until they are added to the totals.

    Every round adds to the same few totals, and tables would have to queue for those rows.
    """

    game = models.ForeignKey(Game, models.CASCADE, related_name="+")
    measurements = models.JSONField()

    def __str__(self) -> str:
        return f"Uncounted round of game {self.game_id}"

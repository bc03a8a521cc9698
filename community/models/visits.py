from django.db import models

from gameplay.models import Player


class Visitor(models.Model):
    """What keeps a person from being counted twice in the days' totals."""

    player = models.OneToOneField(Player, models.CASCADE, primary_key=True, related_name="visitor")
    first_day = models.DateField(null=True, help_text="Null if they came before counting began.")
    last_day = models.DateField()
    back_next_day = models.BooleanField(default=False)
    back_next_week = models.BooleanField(default=False)
    finished_a_game = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"Player {self.player_id}'s visits"


class DayOfPeople(models.Model):
    """One day's running totals. The last three count those who were `new` on that day."""

    day = models.DateField(primary_key=True, help_text="In UTC.")
    active = models.IntegerField(default=0)
    new = models.IntegerField(default=0)
    back_next_day = models.IntegerField(default=0)
    back_next_week = models.IntegerField(default=0)
    finished_a_game = models.IntegerField(default=0)

    def __str__(self) -> str:
        return f"People on {self.day}"

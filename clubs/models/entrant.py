from django.db import models
from django.utils import timezone

from clubs.models.event import Event
from gameplay.models import Player


class Team(models.Model):
    """What has a place in the standings: a pair, or one person if partners are drawn.

    A bot has any place in it that no entrant has.
    """

    event = models.ForeignKey(Event, models.CASCADE, related_name="teams")
    seed = models.PositiveSmallIntegerField(null=True, help_text="From 0, once it has been drawn.")
    has_title = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"Team {self.pk}"


class Entrant(models.Model):
    event = models.ForeignKey(Event, models.CASCADE, related_name="entrants", db_index=False)
    player = models.ForeignKey(Player, models.SET_NULL, null=True, related_name="entries")
    team = models.ForeignKey(Team, models.SET_NULL, null=True, related_name="entrants")
    awaits_partner = models.BooleanField(default=False, help_text="Who is to enter too.")
    is_checked_in = models.BooleanField(default=False)
    has_left = models.BooleanField(default=False)
    is_removed = models.BooleanField(default=False, help_text="By an organiser, for good.")
    last_round = models.PositiveSmallIntegerField(default=0, help_text="That they were drawn in.")
    last_seat = models.PositiveSmallIntegerField(default=0, help_text="In that round.")
    remind_at = models.EmailField(blank=True, help_text="It is erased when the reminder is sent.")
    entered_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (models.UniqueConstraint("event", "player", name="entered_once"),)

    def __str__(self) -> str:
        return f"Entrant {self.pk}"

    @property
    def name(self) -> str:
        return self.player.name if self.player else "Former player"

    @property
    def is_in(self) -> bool:
        """Whether they have a part in the event, even if they have yet to come."""
        return self.player_id is not None and not self.has_left

    @property
    def is_here(self) -> bool:
        """Whether they are to be given a seat."""
        return self.is_in and self.is_checked_in and not (self.player and self.player.is_suspended)

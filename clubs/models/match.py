from django.db import models

from clubs.models.event import Event
from gameplay.models import Game


class EventRound(models.Model):
    """One round of an event, in which each table plays a game of several deals."""

    event = models.ForeignKey(Event, models.CASCADE, related_name="drawn", db_index=False)
    number = models.PositiveSmallIntegerField()
    due_at = models.DateTimeField(help_text="When it was to begin.")
    ends_at = models.DateTimeField(null=True, help_text="Each table then finishes its deal.")
    finished_at = models.DateTimeField(
        null=True, help_text="In duplicate, its deals are then shown."
    )
    share = models.CharField(max_length=64, help_text="In duplicate, the secret of its deals.")
    by_expert = models.JSONField(null=True, help_text="Those deals, with Expert in every seat.")

    class Meta:
        constraints = (models.UniqueConstraint("event", "number", name="drawn_once"),)

    def __str__(self) -> str:
        return f"Round {self.number} of event {self.event_id}"


class Match(models.Model):
    """One table in one round, or a bye. North and South are side 0."""

    event = models.ForeignKey(Event, models.CASCADE, related_name="matches", db_index=False)
    round = models.PositiveSmallIntegerField()
    number = models.PositiveSmallIntegerField()
    teams = models.JSONField(help_text="By side, the ids of its teams.")
    seats = models.JSONField(help_text="From North clockwise, an entrant's id, or null for a bot.")
    is_bye = models.BooleanField(default=False)
    in_room = models.BooleanField(default=False, help_text="It is played with real cards.")
    table_id = models.CharField(max_length=16, blank=True, db_index=True)
    is_announced = models.BooleanField(default=False, help_text="Its players have been told.")

    deals = models.JSONField(
        default=list, help_text="Those finished at its table. They are secret."
    )
    last_deal = models.PositiveSmallIntegerField(null=True, help_text="Set when time is up.")
    sheet = models.JSONField(default=list, help_text="In the room, each deal's bids and tricks.")
    kept_by = models.PositiveSmallIntegerField(null=True, help_text="The side that last wrote it.")
    margins = models.JSONField(default=list, help_text="By deal, side 0's points less side 1's.")
    scores = models.JSONField(default=list, help_text="By side, once a deal is finished.")
    winner = models.PositiveSmallIntegerField(null=True, help_text="A side.")
    is_finished = models.BooleanField(default=False)
    is_corrected = models.BooleanField(default=False)
    game = models.OneToOneField(
        Game, models.SET_NULL, null=True, related_name="+", help_text="Made once it may be seen."
    )

    class Meta:
        constraints = (models.UniqueConstraint("event", "round", "number", name="one_match"),)

    def __str__(self) -> str:
        return f"Table {self.number} of round {self.round}"

    @property
    def winning_teams(self) -> list[int]:
        return [] if self.winner is None else list(self.teams[self.winner])

    @property
    def is_online(self) -> bool:
        return not (self.is_bye or self.in_room)

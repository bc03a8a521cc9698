from datetime import datetime, timedelta
from functools import cached_property

from django.db import models
from django.utils import timezone

from clubs.models.club import LONGEST_NAME, Club, new_link
from gameplay.models import Player
from spades.rules import Rules

_CHECK_IN_OPENS = timedelta(minutes=30)


class Event(models.Model):
    """A night of Spades. Whatever changes who plays whom first locks this row."""

    class Format(models.TextChoices):
        SWISS = "swiss"
        KNOCKOUT = "knockout"
        DUPLICATE = "duplicate"

    class Status(models.TextChoices):
        OPEN = "open", "open for entries"
        PLAYING = "playing"
        FINISHED = "finished"
        CANCELLED = "cancelled"

    id = models.CharField(primary_key=True, max_length=12, default=new_link, editable=False)
    name = models.CharField(max_length=LONGEST_NAME)
    club = models.ForeignKey(Club, models.SET_NULL, null=True, related_name="events")
    organiser = models.ForeignKey(Player, models.SET_NULL, null=True, related_name="events")
    key = models.CharField(max_length=40, unique=True, help_text="A form sent twice has the same.")
    site = models.CharField(max_length=300, blank=True, help_text="Its address, for reminders.")

    starts_at = models.DateTimeField()
    zone = models.CharField(max_length=64, default="UTC", help_text="The organiser's.")
    weekly_at = models.TimeField(null=True, help_text="By the zone's clocks, if it repeats.")
    follows = models.OneToOneField("self", models.SET_NULL, null=True, related_name="next")
    weeks_empty = models.PositiveSmallIntegerField(default=0, help_text="In a row, before this.")

    format = models.CharField(max_length=10, choices=Format, default=Format.SWISS)
    rules = models.JSONField()
    rounds = models.PositiveSmallIntegerField(default=4, help_text="A knockout sets its own.")
    deals = models.PositiveSmallIntegerField(default=0, help_text="A round's most, or 0.")
    minutes = models.PositiveSmallIntegerField(default=0, help_text="A round's most, or 0.")
    draws_partners = models.BooleanField(default=False, help_text="Again for each round.")
    gives_byes = models.BooleanField(default=False, help_text="Otherwise bots are the odd pair.")
    in_room = models.BooleanField(default=False, help_text="Its tables have real cards.")
    level = models.CharField(max_length=20, default="strong", help_text="Of the bots.")
    clock = models.PositiveSmallIntegerField(default=30, help_text="Seconds for a turn.")
    break_seconds = models.PositiveSmallIntegerField(default=30, help_text="Between rounds.")

    status = models.CharField(max_length=10, choices=Status, default=Status.OPEN)
    round = models.PositiveSmallIntegerField(default=0, help_text="The latest that was drawn.")
    next_round_at = models.DateTimeField(null=True, help_text="Set during a break.")
    paused_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)
    is_taken_down = models.BooleanField(default=False, help_text="By a moderator.")
    due_at = models.DateTimeField(null=True, db_index=True, help_text="A server looks at it then.")
    version = models.PositiveIntegerField(default=0, help_text="It rises when its page changes.")

    def __str__(self) -> str:
        return self.name

    @cached_property
    def rulebook(self) -> Rules:
        return Rules(**self.rules)

    @property
    def is_over(self) -> bool:
        return self.status in (Event.Status.FINISHED, Event.Status.CANCELLED)

    @property
    def is_duplicate(self) -> bool:
        return self.format == Event.Format.DUPLICATE

    @property
    def is_knockout(self) -> bool:
        return self.format == Event.Format.KNOCKOUT

    @property
    def is_in_a_round(self) -> bool:
        return self.status == Event.Status.PLAYING and self.next_round_at is None

    @property
    def is_hidden(self) -> bool:
        return self.is_taken_down or bool(self.club and self.club.is_taken_down)

    @property
    def check_in_opens_at(self) -> datetime:
        return self.starts_at - _CHECK_IN_OPENS

    @property
    def is_checking_in(self) -> bool:
        return not self.is_over and self.check_in_opens_at <= timezone.now()


class Notice(models.Model):
    """Something that an organiser changed, which everyone is shown. It names nobody."""

    event = models.ForeignKey(Event, models.CASCADE, related_name="notices")
    text = models.TextField()
    made_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.text

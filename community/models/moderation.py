from django.db import models
from django.utils import timezone

from community.models.message import LONGEST_MESSAGE
from gameplay.models import Game, Player

LONGEST_EXPLANATION = 500


class Report(models.Model):
    class Reason(models.TextChoices):
        TALK = "talk", "Abuse or spam in talk"
        NAME = "name", "An offensive or misleading name"
        CHEATING = "cheating", "Cheating, or throwing a game"
        LEAVING = "leaving", "Leaving games, or stalling"
        OTHER = "other", "Something else"

    reporter = models.ForeignKey(Player, models.SET_NULL, null=True, related_name="reports_made")
    reported = models.ForeignKey(Player, models.CASCADE, related_name="reports")
    reason = models.CharField(max_length=10, choices=Reason)
    details = models.CharField(max_length=LONGEST_EXPLANATION, blank=True)
    names = models.JSONField(
        default=dict, help_text="What the person and the place were called at the time."
    )
    game = models.ForeignKey(Game, models.SET_NULL, null=True, related_name="+")
    key = models.CharField(max_length=40, unique=True, help_text="A form sent twice has the same.")
    made_at = models.DateTimeField(default=timezone.now)
    handled_at = models.DateTimeField(null=True, db_index=True)
    handled_by = models.ForeignKey(Player, models.SET_NULL, null=True, related_name="+")

    class Meta:
        permissions = (("moderate", "Can read reports and act on them"),)

    def __str__(self) -> str:
        return f"Report {self.pk}"


class ReportedLine(models.Model):
    """A copy of a line of talk, which stays for as long as its report does."""

    report = models.ForeignKey(Report, models.CASCADE, related_name="lines")
    author = models.ForeignKey(Player, models.CASCADE, related_name="reported_lines")
    text = models.CharField(max_length=LONGEST_MESSAGE)
    is_direct = models.BooleanField(help_text="It was between the two, and not among others.")
    sent_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"A line of report {self.report_id}"


class Action(models.Model):
    """What a moderator did about a person. It stays in the log even when it is undone."""

    class Kind(models.TextChoices):
        WARN = "warn", "Warn"
        MUTE = "mute", "Mute"
        RENAME = "rename", "Rename"
        SUSPEND = "suspend", "Suspend"
        CLOSE = "close", "Close the account"
        TAKE_BACK = "take_back", "Take back the rating"
        TAKE_DOWN = "take_down", "Take down a club or an event"

    player = models.ForeignKey(Player, models.SET_NULL, null=True, related_name="actions")
    moderator = models.ForeignKey(Player, models.SET_NULL, null=True, related_name="+")
    kind = models.CharField(max_length=10, choices=Kind)
    explanation = models.CharField(max_length=LONGEST_EXPLANATION, help_text="The person reads it.")
    until = models.DateTimeField(null=True)
    before = models.JSONField(default=dict, help_text="What undoing it puts back.")
    former_name_key = models.TextField(
        blank=True, db_index=True, help_text="The name that it took away, without its case."
    )
    key = models.CharField(max_length=40, unique=True, help_text="A form sent twice has the same.")
    made_at = models.DateTimeField(default=timezone.now)
    undone_at = models.DateTimeField(null=True)
    undone_by = models.ForeignKey(Player, models.SET_NULL, null=True, related_name="+")
    is_read = models.BooleanField(default=False, help_text="By the person, as it now stands.")

    def __str__(self) -> str:
        return f"Action {self.pk}"

from django.db import models
from django.utils import timezone

from gameplay.models import Player, Table

LONGEST_MESSAGE = 300


class Message(models.Model):
    """A line of typed talk, at a `table`, in a `room` or to one `receiver`."""

    author = models.ForeignKey(Player, models.CASCADE, related_name="messages", db_index=False)
    table = models.ForeignKey(Table, models.CASCADE, null=True, related_name="+")
    receiver = models.ForeignKey(
        Player, models.CASCADE, null=True, related_name="messages_received", db_index=False
    )
    room = models.CharField(max_length=30, blank=True, default="", db_default="", db_index=True)
    text = models.CharField(max_length=LONGEST_MESSAGE)
    key = models.CharField(max_length=40, help_text="A line that is sent twice has the same one.")
    sent_at = models.DateTimeField(default=timezone.now, db_index=True)
    is_read = models.BooleanField(default=False, help_text="By its receiver.")
    by_spectator = models.BooleanField(default=False)
    held_during = models.CharField(
        max_length=30, blank=True, help_text="The game and round that must end before it is shown."
    )

    class Meta:
        constraints = (models.UniqueConstraint("author", "key", name="said_once"),)
        indexes = (models.Index(fields=["receiver", "is_read"], name="unread_messages"),)

    def __str__(self) -> str:
        return f"Message {self.pk}"

from django.db import models
from django.utils import timezone

from gameplay.models import Game, Player


class Challenge(models.Model):
    """An offer to play the deals of the sender's `game`, in their seat."""

    game = models.ForeignKey(Game, models.CASCADE, related_name="challenges", db_index=False)
    sender = models.ForeignKey(Player, models.CASCADE, related_name="challenges_sent")
    receiver = models.ForeignKey(Player, models.CASCADE, related_name="challenges")
    table_id = models.CharField(
        max_length=16, blank=True, db_index=True, help_text="Where the receiver plays it."
    )
    reply = models.OneToOneField(
        Game, models.CASCADE, null=True, related_name="+", help_text="The receiver's game."
    )
    is_declined = models.BooleanField(default=False)
    is_result_seen = models.BooleanField(default=False, help_text="By its sender.")
    sent_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (models.UniqueConstraint("game", "receiver", name="challenged_once"),)

    def __str__(self) -> str:
        return f"Challenge {self.pk}"

    @property
    def has_ended(self) -> bool:
        return self.reply is not None and self.reply.proof is not None

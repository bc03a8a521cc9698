from django.db import models
from django.utils import timezone

from gameplay.models import Player, Table


class Invitation(models.Model):
    """One friend's latest invitation to another."""

    class Kind(models.TextChoices):
        SEAT = "seat", "to a seat that is kept for them"
        PAIR = "pair", "to queue for a quick match as a pair"
        MATCHED = "matched", "to the quick match at which the pair is seated"

    sender = models.ForeignKey(
        Player, models.CASCADE, related_name="invitations_sent", db_index=False
    )
    receiver = models.ForeignKey(Player, models.CASCADE, related_name="invitations")
    kind = models.CharField(max_length=8, choices=Kind)
    table = models.ForeignKey(Table, models.CASCADE, null=True, related_name="+")
    sent_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (
            models.UniqueConstraint("sender", "receiver", "kind", name="one_invitation_of_a_kind"),
        )

    def __str__(self) -> str:
        return f"Player {self.sender_id}'s invitation to player {self.receiver_id}"

from django.db import models
from django.utils import timezone

from gameplay.models import Player


class Friendship(models.Model):
    """Two friends have a row each, so that either one's list is a single query."""

    player = models.ForeignKey(Player, models.CASCADE, related_name="friendships", db_index=False)
    friend = models.ForeignKey(Player, models.CASCADE, related_name="friend_of")
    since = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (models.UniqueConstraint("player", "friend", name="friends_once"),)

    def __str__(self) -> str:
        return f"Player {self.player_id}'s friend {self.friend_id}"


class FriendRequest(models.Model):
    sender = models.ForeignKey(Player, models.CASCADE, related_name="requests_sent", db_index=False)
    receiver = models.ForeignKey(Player, models.CASCADE, related_name="requests_received")
    is_hidden = models.BooleanField(
        default=False, help_text="Its receiver has declined it, or blocks its sender."
    )
    sent_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (models.UniqueConstraint("sender", "receiver", name="one_friend_request"),)

    def __str__(self) -> str:
        return f"Player {self.sender_id}'s request to player {self.receiver_id}"


class Block(models.Model):
    player = models.ForeignKey(Player, models.CASCADE, related_name="blocks", db_index=False)
    blocked = models.ForeignKey(Player, models.CASCADE, related_name="blocked_by")
    since = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (models.UniqueConstraint("player", "blocked", name="blocked_once"),)

    def __str__(self) -> str:
        return f"Player {self.player_id} blocks player {self.blocked_id}"

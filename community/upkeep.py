"""What the night clears of this app's records. docs/operations.md states the policy."""

from datetime import timedelta

from django.utils import timezone

from community import presence, talk
from community.models import FriendRequest, Invitation
from community.moderation import reports
from gameplay.upkeep.clearing import also_clear

_INVITATIONS_STAY = timedelta(days=30)
_REQUESTS_STAY = timedelta(days=90)

also_clear("typed talk", talk.expired)
also_clear("handled reports", reports.expired)
also_clear("stopped servers", presence.stale_rows)
also_clear(
    "invitations", lambda: Invitation.objects.filter(sent_at__lt=timezone.now() - _INVITATIONS_STAY)
)
also_clear(
    "friend requests",
    lambda: FriendRequest.objects.filter(sent_at__lt=timezone.now() - _REQUESTS_STAY),
)

"""This app's part of a person's download. It leaves out who has blocked or reported them."""

from typing import Any

from django.db.models import F, Q
from django.dispatch import receiver

from community.models import Challenge, Invitation, Message, Visitor
from gameplay.accounts.signals import downloading
from gameplay.models import Player


@receiver(downloading)
def _records_of(player: Player, **_signal: Any) -> dict[str, object]:
    sent_or_received = Q(sender=player) | Q(receiver=player)
    ends = {"sent_by": F("sender__username"), "sent_to": F("receiver__username")}
    messages = Message.objects.filter(Q(author=player) | Q(receiver=player)).order_by("pk")
    requests = player.requests_sent.all() | player.requests_received.all()
    reports = player.reports_made.select_related("reported")
    return {
        "friends": list(player.friendships.values("since", name=F("friend__username"))),
        "friend_requests": list(requests.values("sent_at", **ends)),
        "blocks": [
            {"name": one.blocked.name, "since": one.since}
            for one in player.blocks.select_related("blocked")
        ],
        "invitations": list(
            Invitation.objects.filter(sent_or_received).values("kind", "sent_at", **ends)
        ),
        "challenges": list(
            Challenge.objects.filter(sent_or_received).values("sent_at", "is_declined", **ends)
        ),
        "messages": [
            {
                "sent_by": one.author.name,
                "sent_to": one.receiver and one.receiver.name,
                "table": one.table_id,
                "room": one.room,
                "text": one.text,
                "sent_at": one.sent_at,
            }
            for one in messages.select_related("author", "receiver")
        ],
        "reports_made": [
            {
                "about": one.reported.name,
                "reason": one.reason,
                "details": one.details,
                "made_at": one.made_at,
            }
            for one in reports
        ],
        "moderation": list(
            player.actions.values("kind", "explanation", "made_at", "until", "undone_at")
        ),
        "visits": Visitor.objects.filter(player=player).values("first_day", "last_day").first(),
    }

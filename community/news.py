"""All that is waiting for a person, which every page of theirs shows or counts."""

from dataclasses import dataclass, field

from community import challenges, friends, invitations, talk
from community.models import Action, Invitation
from gameplay.models import Player


@dataclass(frozen=True)
class News:
    count: int = 0
    """The player's `news_count` when this was read. A nudge with another one outdates it."""
    notices: list[Action] = field(default_factory=list)
    invitations: list[Invitation] = field(default_factory=list)
    pairs_asked: list[Invitation] = field(default_factory=list)
    waiting: int = 0
    """How many requests, conversations and challenges are waiting on the friends' page."""


def news_of(player: Player) -> News:
    if not player.news_count:
        return News()
    notices = list(player.actions.filter(is_read=False).order_by("pk"))
    if player.is_guest:
        return News(player.news_count, notices)
    waiting = (
        friends.requests_to(player).count()
        + len(talk.unread_by_friend(player))
        + challenges.awaiting(player).count()
    )
    return News(
        player.news_count,
        notices,
        invitations.invitations_to(player),
        invitations.pairs_asked_by(player),
        waiting,
    )

"""How things stand between a visitor and another person, as far as the visitor may know."""

from dataclasses import dataclass

from community.friends import are_friends, requests_to
from gameplay.models import Player


@dataclass(frozen=True)
class Between:
    other: Player
    are_friends: bool
    has_asked: bool
    is_asked: bool
    has_blocked: bool


def between(visitor: Player, other: Player) -> Between:
    return Between(
        other,
        are_friends=are_friends(visitor, other),
        has_asked=visitor.requests_sent.filter(receiver=other).exists(),
        is_asked=requests_to(visitor).filter(sender=other).exists(),
        has_blocked=visitor.blocks.filter(blocked=other).exists(),
    )

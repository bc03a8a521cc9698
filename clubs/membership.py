"""Joining and leaving a club, and what its organisers can do about its members."""

import secrets

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet

from clubs.models import Announcement, Club, Member
from community import talk
from community.models import Block
from community.nudges import nudge
from gameplay.models import Player
from gameplay.tables.refusals import RefusedError

Role = Member.Role
BELONGING = (Role.ORGANISER, Role.MEMBER)


def role_of(player: Player | None, club: Club) -> str:
    found = club.members.filter(player=player) if player else Member.objects.none()
    return found.values_list("role", flat=True).first() or ""


def members_of(club: Club) -> QuerySet[Member]:
    return club.members.filter(role__in=BELONGING, player__in=Player.objects.in_good_standing())


def check_organiser(player: Player, club: Club) -> None:
    if role_of(player, club) != Role.ORGANISER:
        raise RefusedError("illegal", "only an organiser of the club can do that")


def is_barred(player: Player, club: Club) -> bool:
    """Whether the player was removed, or is an outsider whom an organiser blocks."""
    if (role := role_of(player, club)) in (*BELONGING, Role.REMOVED):
        return role == Role.REMOVED
    organisers = club.members.filter(role=Role.ORGANISER).values("player")
    return Block.objects.filter(player__in=organisers, blocked=player).exists()


def is_invited(club: Club, code: str) -> bool:
    return secrets.compare_digest(code.encode(), club.code.encode())


@transaction.atomic
def join(player: Player, club: Club, code: str = "") -> str:
    """Join the club, or ask to, and return the player's role. An invitation needs no approval."""
    _lock(club)
    if (role := role_of(player, club)) in BELONGING:
        return role
    if is_barred(player, club):
        raise RefusedError("illegal", "this club is not open to you")
    is_let_in = club.joining == Club.Joining.OPEN or is_invited(club, code)
    if not is_let_in and club.joining == Club.Joining.INVITATION:
        raise RefusedError("illegal", "this club is joined by invitation; ask for its link")
    most = settings.LIMITS["club_members"]
    if not role and club.members.exclude(role=Role.REMOVED).count() >= most:
        raise RefusedError("limit", f"this club is full, at {most:,} members")
    role = Role.MEMBER if is_let_in else Role.ASKED
    Member.objects.update_or_create({"role": role}, club=club, player=player)
    return role


@transaction.atomic
def withdraw_request(player: Player, club: Club) -> None:
    _lock(club)
    if role_of(player, club) in BELONGING:
        raise RefusedError("illegal", "an organiser has already let you in")
    club.members.filter(player=player, role=Role.ASKED).delete()


@transaction.atomic
def leave(player: Player, club: Club) -> bool:
    """Return whether the club goes on. It ends with its last member."""
    _lock(club)
    others = club.members.filter(role__in=BELONGING).exclude(player=player)
    if others.exists() and not others.filter(role=Role.ORGANISER).exists():
        raise RefusedError("illegal", "make someone else an organiser first")
    club.members.filter(player=player).exclude(role=Role.REMOVED).delete()
    if not others.exists():
        club.delete()
        return False
    return True


@transaction.atomic
def set_role(organiser: Player, club: Club, player: Player, role: str) -> None:
    """Approve, promote, demote or remove someone. No `role` lets them ask again."""
    _lock(club)
    check_organiser(organiser, club)
    member = club.members.filter(player=player)
    if role not in (*BELONGING, Role.REMOVED, ""):
        raise RefusedError("malformed", "there is no such role")
    if role in BELONGING and not member.exclude(role=Role.REMOVED).exists():
        raise RefusedError("illegal", f"{player.name} is not in the club, and has not asked to be")
    if not role and member.filter(role__in=BELONGING).exists():
        raise RefusedError("illegal", f"{player.name} has already been let in")
    if role:
        member.update(role=role)
    else:
        member.delete()
    if not club.members.filter(role=Role.ORGANISER).exists():
        raise RefusedError("illegal", "make someone else an organiser first")
    nudge(player.pk)


@transaction.atomic
def hand_on(organiser: Player, club: Club, heir: Player) -> None:
    set_role(organiser, club, heir, Role.ORGANISER)
    set_role(organiser, club, organiser, Role.MEMBER)


def pass_on_clubs_of(player: Player) -> None:
    """The player is being deleted. The longest-standing member succeeds a last organiser."""
    for club in Club.objects.filter(members__player=player, members__role=Role.ORGANISER):
        _lock(club)
        others = club.members.filter(role__in=BELONGING).exclude(player=player)
        heir = members_of(club).exclude(player=player).order_by("since").first() or others.first()
        if heir is None:
            club.delete()
        elif not others.filter(role=Role.ORGANISER).exists():
            Member.objects.filter(pk=heir.pk).update(role=Role.ORGANISER)


def announce(organiser: Player, club: Club, typed: str) -> None:
    """The same words as the latest announcement are taken for that one, sent twice."""
    check_organiser(organiser, club)
    text, latest = talk.checked(organiser, typed), club.announcements.order_by("pk").last()
    if latest is None or latest.text != text:
        Announcement.objects.create(club=club, author=organiser, text=text)


def _lock(club: Club) -> None:
    if not Club.objects.select_for_update(no_key=True).filter(pk=club.pk).values_list("pk"):
        raise RefusedError("illegal", "this club has ended")

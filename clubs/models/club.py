import secrets
from functools import cached_property

from django.db import models
from django.utils import timezone

from community.models.message import LONGEST_MESSAGE
from gameplay.models import Player
from spades.rules import Rules

LONGEST_NAME = 40


def new_link() -> str:
    """72 random bits, since knowing the link is the invitation."""
    return secrets.token_urlsafe(9)


class Club(models.Model):
    class Joining(models.TextChoices):
        OPEN = "open", "Anyone"
        APPROVAL = "approval", "By approval"
        INVITATION = "invitation", "By invitation"

    id = models.CharField(primary_key=True, max_length=12, default=new_link, editable=False)
    name = models.CharField(max_length=LONGEST_NAME)
    search_key = models.TextField(help_text="Its name, without case or accents.")
    about = models.CharField(max_length=LONGEST_MESSAGE, blank=True)
    rules = models.JSONField(help_text="Its house rules, which its events start from.")
    joining = models.CharField(max_length=10, choices=Joining)
    code = models.CharField(max_length=12, default=new_link, help_text="In its invitations.")
    season_began = models.DateTimeField(default=timezone.now)
    is_taken_down = models.BooleanField(default=False, help_text="By a moderator.")
    key = models.CharField(max_length=40, unique=True, help_text="A form sent twice has the same.")

    def __str__(self) -> str:
        return self.name

    @cached_property
    def rulebook(self) -> Rules:
        return Rules(**self.rules)

    @property
    def room(self) -> str:
        """Where its members' talk is kept."""
        return f"club:{self.pk}"


class Member(models.Model):
    class Role(models.TextChoices):
        ORGANISER = "organiser"
        MEMBER = "member"
        ASKED = "asked", "has asked to join"
        REMOVED = "removed"

    club = models.ForeignKey(Club, models.CASCADE, related_name="members", db_index=False)
    player = models.ForeignKey(Player, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=10, choices=Role)
    since = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (models.UniqueConstraint("club", "player", name="a_member_once"),)

    def __str__(self) -> str:
        return f"Player {self.player_id} in club {self.club_id}"


class Announcement(models.Model):
    club = models.ForeignKey(Club, models.CASCADE, related_name="announcements")
    author = models.ForeignKey(Player, models.CASCADE, related_name="announcements")
    text = models.CharField(max_length=LONGEST_MESSAGE)
    made_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"Announcement {self.pk}"

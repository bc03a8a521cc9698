import secrets

from django.contrib.auth.models import AbstractUser
from django.db import models

LONGEST_NAME = 20


class Player(AbstractUser):
    """A person. A guest is known only by a session cookie."""

    is_guest = models.BooleanField(default=False)
    nickname = models.CharField(max_length=LONGEST_NAME, blank=True, help_text="A guest's name.")

    skill = models.FloatField(default=25, help_text="OpenSkill's mu.")
    uncertainty = models.FloatField(default=25 / 3, help_text="OpenSkill's sigma.")
    rating = models.IntegerField(default=1000, db_index=True)
    rated_games = models.PositiveIntegerField(default=0)

    @classmethod
    def new_guest(cls, nickname: str = "") -> "Player":
        username = f"guest-{secrets.token_hex(8)}"
        return cls.objects.create_user(username, is_guest=True, nickname=nickname)

    @property
    def name(self) -> str:
        """As others see it."""
        return (self.nickname or f"Guest {self.pk}") if self.is_guest else self.username

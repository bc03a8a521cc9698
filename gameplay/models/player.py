import secrets

from django.contrib.auth.models import AbstractUser
from django.db import models


class Player(AbstractUser):
    """A person. A guest is known only by a session cookie."""

    is_guest = models.BooleanField(default=False)

    @classmethod
    def new_guest(cls) -> "Player":
        return cls.objects.create_user(f"guest-{secrets.token_hex(8)}", is_guest=True)

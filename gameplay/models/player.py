import secrets
from typing import Any, ClassVar

from django.contrib.auth.models import AbstractUser, UserManager
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Now

from gameplay.text.names import name_key, validate_account_name

LONGEST_NAME = 20
NAME_TAKEN = "A player with that name already exists. Choose another, or sign in."


class Players(UserManager["Player"]):
    def named(self, typed: str) -> "Player | None":
        """The player with exactly that name, or else the account that has it in any case."""
        if "\0" in typed:
            return None  # PostgreSQL refuses a query that contains a NUL.
        exact = self.filter(username=typed).first()
        return exact or self.filter(name_key=name_key(typed)).first()

    def get_by_natural_key(self, username: str | None) -> "Player":
        if player := self.named(username or ""):
            return player
        raise Player.DoesNotExist


class Player(AbstractUser):
    """A person. A guest is known only by a session cookie."""

    username = models.CharField(
        max_length=150,
        unique=True,
        validators=[validate_account_name],
        error_messages={"unique": NAME_TAKEN},
    )
    name_key = models.TextField(  # noqa: DJ001  (Only nulls may repeat in a unique column.)
        null=True,
        unique=True,
        editable=False,
        help_text="An account's name without its case. It is empty if an older account has it too.",
    )
    is_guest = models.BooleanField(default=False)
    nickname = models.CharField(max_length=LONGEST_NAME, blank=True, help_text="A guest's name.")
    seen_at = models.DateTimeField(
        db_default=Now(), editable=False, help_text="When a session of theirs was last renewed."
    )

    skill = models.FloatField(default=25, help_text="OpenSkill's mu.")
    uncertainty = models.FloatField(default=25 / 3, help_text="OpenSkill's sigma.")
    rating = models.IntegerField(default=1000, db_index=True)
    rated_games = models.PositiveIntegerField(default=0)

    objects: ClassVar[Players] = Players()

    def save(self, *args: Any, **options: Any) -> None:
        fields = options.get("update_fields")
        if fields is None or "username" in fields:
            is_keyless = self.is_guest or self._has_shared_name()
            self.name_key = None if is_keyless else name_key(self.username)
            if fields is not None:
                options["update_fields"] = [*fields, "name_key"]
        super().save(*args, **options)

    def clean(self) -> None:
        super().clean()
        if self._is_name_taken() and not self._has_shared_name():
            raise ValidationError({"username": NAME_TAKEN})

    def _is_name_taken(self) -> bool:
        others = Player.objects.exclude(pk=self.pk)
        return others.filter(name_key=name_key(self.username)).exists()

    def _has_shared_name(self) -> bool:
        """Whether this account's name differs only in case from another's, and may stay so.

        Release 0.1 let both Émile and émile sign up. Each keeps the name that they have.
        """
        stored = Player.objects.filter(pk=self.pk, username=self.username, name_key=None)
        return self.pk is not None and stored.exists() and self._is_name_taken()

    @classmethod
    def new_guest(cls, nickname: str = "") -> "Player":
        username = f"guest-{secrets.token_hex(8)}"
        return cls.objects.create_user(username, is_guest=True, nickname=nickname)

    @property
    def name(self) -> str:
        """The name that other players see."""
        return (self.nickname or f"Guest {self.pk}") if self.is_guest else self.username

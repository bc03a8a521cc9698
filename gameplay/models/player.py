import secrets
from datetime import UTC, datetime
from typing import Any, ClassVar, NamedTuple

from django.contrib.auth.models import AbstractUser, UserManager
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Now
from django.utils import timezone

from gameplay.text.names import name_key, validate_account_name

LONGEST_NAME = 20
NAME_TAKEN = "A player with that name already exists. Choose another, or sign in."
FOR_GOOD = datetime(9000, 1, 1, tzinfo=UTC)
"""A closed account is suspended until then."""


class Rating(NamedTuple):
    """Its fields have the names of a player's columns."""

    skill: float = 25
    uncertainty: float = 25 / 3
    rating: int = 1000
    rated_games: int = 0


_RANKED_COLUMNS = tuple(f"ranked_{name}" for name in Rating._fields)


class Players(UserManager["Player"]):
    def named(self, typed: str) -> "Player | None":
        """The player with exactly that name, or else the account that has it in any case."""
        if "\0" in typed:
            return None  # PostgreSQL refuses a query that contains a NUL.
        exact = self.filter(username=typed).first()
        return exact or self.filter(name_key=name_key(typed)).first()

    def in_good_standing(self) -> models.QuerySet["Player"]:
        """Those who are neither suspended nor made inactive."""
        return self.filter(is_active=True).exclude(suspended_until__gt=timezone.now())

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
    face = models.CharField(max_length=20, blank=True, default="", db_default="")
    hides_presence = models.BooleanField(
        default=False, db_default=False, help_text="Friends are not told when they are online."
    )
    news_count = models.PositiveIntegerField(
        default=0, db_default=0, editable=False, help_text="It rises whenever their news changes."
    )
    suspended_until = models.DateTimeField(null=True, blank=True, editable=False)

    skill = models.FloatField(default=25, help_text="OpenSkill's mu.")
    uncertainty = models.FloatField(default=25 / 3, help_text="OpenSkill's sigma.")
    rating = models.IntegerField(default=1000, db_index=True)
    rated_games = models.PositiveIntegerField(default=0)

    # The same without the games among chosen company. They are null while that is no different.
    ranked_skill = models.FloatField(null=True, editable=False)
    ranked_uncertainty = models.FloatField(null=True, editable=False)
    ranked_rating = models.IntegerField(null=True, editable=False)
    ranked_rated_games = models.PositiveIntegerField(null=True, editable=False)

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

    @property
    def is_suspended(self) -> bool:
        return self.suspended_until is not None and self.suspended_until > timezone.now()

    @property
    def is_closed(self) -> bool:
        return self.suspended_until == FOR_GOOD

    @property
    def overall(self) -> Rating:
        """The rating from all of the player's rated games."""
        return Rating(*(getattr(self, name) for name in Rating._fields))

    @property
    def ranked(self) -> Rating:
        """The rating by which the leaderboard ranks the player."""
        if self.ranked_rating is None:
            return self.overall
        return Rating(*(getattr(self, name) for name in _RANKED_COLUMNS))

    def set_ratings(self, overall: Rating, ranked: Rating) -> list[str]:
        """Set both ratings, and return the columns that are to be saved."""
        apart = (None,) * len(ranked) if ranked == overall else ranked
        columns = overall._asdict() | dict(zip(_RANKED_COLUMNS, apart, strict=True))
        vars(self).update(columns)
        return list(columns)

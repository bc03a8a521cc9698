from collections.abc import Collection
from functools import cached_property
from typing import Any, Self

from django.db import models
from django.utils import timezone

from bidding.models import variant_field
from spades.notation import SEAT_LETTERS
from spades.rules import Rules
from spades.seats import Seat, partner_of


def bots_level(level: str, partner_level: str, *, has_person: bool) -> str:
    """The level of a bot, given whether it has a person for its partner."""
    return partner_level if has_person and partner_level else level


class Game(models.Model):
    class Source(models.TextChoices):
        TABLE = "table", "played at a table"
        SIMULATED = "simulated", "simulated"
        IMPORTED = "imported", "imported"
        REPLAYED = "replayed", "played at a table, on another game's deals"

    class State(models.TextChoices):
        """How a game of bots against guests stands after its latest round."""

        BOTS_LEAD = "bots lead"
        GUESTS_LEAD = "guests lead", "guests lead, or level"
        BOTS_WON = "bots won"
        GUESTS_WON = "guests won"

    label = models.CharField(max_length=200, blank=True, help_text="Its name in an export.")
    source = models.CharField(max_length=10, choices=Source, default=Source.TABLE)
    at_table = models.ForeignKey(
        "Table",
        models.DO_NOTHING,
        null=True,
        blank=True,
        related_name="games",
        db_constraint=False,
        help_text="It outlasts the table, so that links by the table's id still find the game.",
    )
    table_access = models.CharField(
        max_length=8, blank=True, default="", db_default="", help_text="An old game may lack it."
    )
    rules = models.JSONField()
    variant = variant_field(db_index=True, help_text="As in its rules.")
    level = models.CharField(max_length=20, blank=True, help_text="Of the bots.")
    partner_level = models.CharField(
        max_length=20,
        blank=True,
        default="",
        db_default="",
        help_text="Of a person's partner, if it differs.",
    )
    curves_version = models.PositiveIntegerField(default=0, help_text="Live when it began.")
    explored = models.BooleanField(default=False, help_text="A bot made an explored bid in it.")
    substituted = models.BooleanField(default=False, help_text="A bot moved for a person in it.")
    undone = models.BooleanField(
        db_default=False, default=False, help_text="A move was taken back in it."
    )
    hints = models.BooleanField(default=False, help_text="They were on offer, so it is not rated.")
    friendly = models.BooleanField(
        default=False, db_default=False, help_text="It had neither hints nor rating."
    )
    state = models.CharField(max_length=12, choices=State, blank=True)
    shuffle = models.JSONField(
        null=True, blank=True, help_text="What its seed is made of. It is secret until the end."
    )
    started_at = models.DateTimeField(default=timezone.now)
    played_at = models.DateTimeField(null=True, blank=True, help_text="Its latest round's end.")
    finished_at = models.DateTimeField(null=True, blank=True)
    abandoned_at = models.DateTimeField(null=True, blank=True, help_text="Its table closed.")
    winner = models.PositiveSmallIntegerField(
        null=True, blank=True, choices=list(enumerate(SEAT_LETTERS)), help_text="That seat's side."
    )

    class Meta:
        indexes = (
            models.Index(
                fields=["variant", "played_at"], name="open_games", condition=models.Q(winner=None)
            ),
        )

    def __str__(self) -> str:
        return f"Game {self.pk}"

    @classmethod
    def under(cls, rules: Rules, **fields: Any) -> Self:
        """Return a new, unsaved game with these rules."""
        return cls(rules=rules.written(), variant=rules.variant, **fields)

    @cached_property
    def rulebook(self) -> Rules:
        return Rules(**self.rules)

    def level_of(self, seat: Seat, people: Collection[Seat]) -> str:
        """The level of the bot in that seat, given the seats that people held."""
        return bots_level(self.level, self.partner_level, has_person=partner_of(seat) in people)

    @property
    def is_rated(self) -> bool:
        return not (self.hints or self.friendly)

    @property
    def proof(self) -> dict[str, Any] | None:
        """What is needed to check its deals. None if it is unsealed, or has yet to end."""
        has_ended = self.winner is not None or self.finished_at or self.abandoned_at
        return self.shuffle if has_ended else None

    @property
    def has_review(self) -> bool:
        """Whether the game can be reviewed: it was finished, or abandoned after a round."""
        return self.winner is not None or bool(
            (self.finished_at or self.abandoned_at) and self.played_at
        )


SOURCES_TO_LEARN_FROM = [one for one in Game.Source.values if one != Game.Source.REPLAYED]
"""Replayed deals would count twice, and their player may have seen the cards."""

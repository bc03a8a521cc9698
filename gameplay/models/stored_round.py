from django.conf import settings
from django.db import models
from django.utils import timezone

from gameplay.models.game import Game
from spades.board import NIL
from spades.notation import SEAT_LETTERS

_SEATS = list(enumerate(SEAT_LETTERS))

ZERO_WITHOUT_NIL, HAND_BID_ITSELF = 16, 17
"""Stored in place of a bid, so that a stored 0 is always a nil."""


class StoredRound(models.Model):
    """A finished round. `gameplay.rounds.store` writes and reads these."""

    game = models.ForeignKey(Game, models.CASCADE, related_name="rounds", db_index=False)
    number = models.PositiveIntegerField()
    finished_at = models.DateTimeField(default=timezone.now)
    substituted = models.BooleanField(default=False, help_text="Any of its seats was.")
    undone = models.BooleanField(
        db_default=False, default=False, help_text="A move was taken back in it."
    )
    claimed_at = models.PositiveSmallIntegerField(
        null=True, blank=True, help_text="The cards played before it was finished early."
    )
    misdeals = models.PositiveSmallIntegerField(
        default=0, db_default=0, help_text="How many times it was dealt again."
    )
    dealer = models.PositiveSmallIntegerField(choices=_SEATS)
    plays = models.BinaryField(max_length=52, help_text="A byte for each card, in order.")
    fingerprint = models.BigIntegerField(db_index=True, help_text="Finds a round imported twice.")
    plain_nils = models.BooleanField(
        db_default=True,
        help_text="No house rule changed what a nil is, so the curves learn from it.",
    )

    class Meta:
        verbose_name = "round"
        constraints = (models.UniqueConstraint("game", "number", name="a_round_is_stored_once"),)

    def __str__(self) -> str:
        return f"Game {self.game_id}, round {self.number}"


class StoredSeat(models.Model):
    """One seat's part in a round: who it was, what it knew when it bid, and how it did."""

    round = models.ForeignKey(StoredRound, models.CASCADE, related_name="seats", db_index=False)
    seat = models.PositiveSmallIntegerField(choices=_SEATS)
    player = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True)
    bot = models.CharField(max_length=40, blank=True, help_text="Empty if a person bid.")
    substituted = models.BooleanField(default=False, help_text="A bot moved for the player.")
    hand = models.BigIntegerField(help_text="As dealt, a bit for each card.")
    bid = models.PositiveSmallIntegerField(
        help_text="0 is nil, 14 blind nil, 15 blind six, 16 a 0 that is no nil, and 17 no bidding."
    )
    passed = models.BigIntegerField(null=True, blank=True, help_text="The cards given to partner.")
    tricks = models.PositiveSmallIntegerField()

    score = models.IntegerField(help_text="Of the seat's side, before the round.")
    bags = models.PositiveSmallIntegerField(help_text="Likewise.")
    sets = models.PositiveSmallIntegerField(null=True, blank=True, help_text="Likewise, if any.")
    points = models.IntegerField(help_text="That the seat's side scored in the round.")

    earlier_bids = models.PositiveSmallIntegerField(help_text="Which success curve applies.")
    nil_value = models.FloatField(null=True, blank=True, help_text="None for a blind nil.")
    nil_probability = models.FloatField(null=True, blank=True, help_text="As the bot believed.")
    nil_offset = models.FloatField(
        null=True,
        blank=True,
        help_text="The log-odds that the bot added to its curve's, for a nil.",
    )
    curves_version = models.PositiveIntegerField(null=True, blank=True)
    human_partner = models.BooleanField(default=False)
    signalled = models.BooleanField(default=False, help_text="Partner's bid was Big 5.")
    rule = models.PositiveSmallIntegerField(null=True, blank=True, help_text="BIS's `Why`.")
    explored = models.BooleanField(default=False)
    explore_chance = models.FloatField(default=0)

    class Meta:
        verbose_name = "seat"
        constraints = (models.UniqueConstraint("round", "seat", name="a_seat_is_stored_once"),)
        indexes = (models.Index(fields=["round"], name="nil_bids", condition=models.Q(bid=NIL)),)

    def __str__(self) -> str:
        return f"{SEAT_LETTERS[self.seat]} in round {self.round_id}"

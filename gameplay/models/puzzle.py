from django.conf import settings
from django.db import models
from django.utils import timezone

_RATING_A_SKILL = 40


class Puzzle(models.Model):
    class Source(models.TextChoices):
        SHIPPED = "shipped", "mined from self-play"
        NIGHTLY = "nightly", "mined from a stored round"
        MISTAKE = "mistake", "a person's own mistake"

    key = models.CharField(primary_key=True, max_length=16)
    source = models.CharField(max_length=8, choices=Source)
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.CASCADE,
        null=True,
        blank=True,
        related_name="own_puzzles",
        help_text="Whose mistake it was. Nobody else is offered it.",
    )
    position = models.JSONField(help_text="As `advise` reads it.")
    theme = models.CharField(max_length=20)
    answers = models.JSONField(help_text="The right move first, and then any that equal it.")
    costs = models.JSONField(help_text="The win chance that each other move gives up.")
    chances = models.JSONField(default=dict, help_text="Of meeting the goal, after each move.")
    played = models.CharField(max_length=2, blank=True, help_text="Its owner's move in the game.")
    skill = models.FloatField(default=25, help_text="OpenSkill's mu, as a solver's opponent.")
    uncertainty = models.FloatField(default=3, help_text="OpenSkill's sigma.")

    def __str__(self) -> str:
        return f"Puzzle {self.key}"

    @property
    def rating(self) -> int:
        return round(_RATING_A_SKILL * self.skill)


class Solver(models.Model):
    """A person's rating at puzzles, which is apart from their rating at tables."""

    player = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True)
    skill = models.FloatField(default=25, help_text="OpenSkill's mu.")
    uncertainty = models.FloatField(default=6, help_text="OpenSkill's sigma.")

    def __str__(self) -> str:
        return f"Solver {self.player_id}"

    @property
    def rating(self) -> int:
        return round(_RATING_A_SKILL * self.skill)


class PuzzleAttempt(models.Model):
    puzzle = models.ForeignKey(Puzzle, models.CASCADE, related_name="attempts", db_index=False)
    player = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="puzzle_attempts"
    )
    move = models.CharField(max_length=2, blank=True, help_text="Empty if they gave up.")
    is_solved = models.BooleanField()
    rating_change = models.IntegerField(null=True, help_text="None for a person's own mistake.")
    is_counted = models.BooleanField(
        default=True, db_default=True, help_text="False if its change was to a guest's rating."
    )
    tried_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (models.UniqueConstraint("puzzle", "player", name="one_attempt_a_puzzle"),)

    def __str__(self) -> str:
        return f"Player {self.player_id} at puzzle {self.puzzle_id}"

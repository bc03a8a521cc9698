from django.db import models
from django.db.models.functions import Now

from gameplay.models.game import Game


class Review(models.Model):
    """The coach's analysis of a game, as far as it has got. It can always be made again."""

    EDITION = 2
    """Raise this when the analysis changes, and older reviews are made again as they are opened."""

    game = models.OneToOneField(Game, models.CASCADE, primary_key=True)
    rounds = models.JSONField(default=list, help_text="The analysed moves of each.")
    edition = models.PositiveSmallIntegerField(default=EDITION, db_default=0)
    held_until = models.DateTimeField(null=True, help_text="A process is at work on it.")
    begun_at = models.DateTimeField(db_default=Now(), db_index=True)

    def __str__(self) -> str:
        return f"Review of game {self.game_id}"

from django.conf import settings
from django.db import models

from gameplay.models.game import Game
from spades.seats import side_of


class Participant(models.Model):
    """A person's part in a game at a table. The scores are filled in when it ends."""

    game = models.ForeignKey(Game, models.CASCADE, related_name="participants")
    player = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="parts")
    seat = models.PositiveSmallIntegerField()
    score = models.IntegerField(null=True, blank=True)
    opposing_score = models.IntegerField(null=True, blank=True, help_text="In Solo, the best.")
    rating_change = models.IntegerField(null=True, blank=True)
    is_counted = models.BooleanField(
        default=True,
        db_default=True,
        help_text="False if its change was to a guest's rating, or was taken back.",
    )
    left_at = models.DateTimeField(
        null=True,
        blank=True,
        help_text="When they left strangers to play on, unless they returned.",
    )
    accuracy = models.JSONField(
        null=True, blank=True, help_text="The win chance given away a choice, once it is reviewed."
    )

    def __str__(self) -> str:
        return f"Player {self.player_id} in game {self.game_id}"

    @property
    def result(self) -> str:
        if self.game.winner is None:
            if self.game.finished_at:  # Only duplicate does not play on after a tie.
                return "tied"
            return "abandoned" if self.game.abandoned_at else "unfinished"
        return "won" if self.game.winner == side_of(self.game.rulebook, self.seat) else "lost"

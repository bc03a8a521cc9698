from django.conf import settings
from django.db import models


class StoredDescription(models.Model):
    """What Expert has learned of one person. `gameplay.rounds.descriptions` keeps it up to date."""

    player = models.OneToOneField(
        settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True, related_name="description"
    )
    is_on = models.BooleanField(default=True)
    since = models.BigIntegerField(
        default=0, help_text="Stored seats up to this id are never learned from."
    )
    until = models.BigIntegerField(default=0, help_text="The last stored seat that has been read.")
    learned = models.BinaryField(default=b"", help_text="It can be learned again from the rounds.")

    def __str__(self) -> str:
        return f"Description of player {self.pk}"

from django.db import models


class Presence(models.Model):
    """Who has a page open on one server."""

    server = models.CharField(primary_key=True, max_length=32)
    players = models.JSONField(help_text="Their ids.")
    written_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Server {self.server}"

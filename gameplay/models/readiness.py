from django.db import models


class ReadinessCheck(models.Model):
    """One row, which `/readyz` rewrites to learn whether the database still takes writes."""

    checked_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Checked at {self.checked_at}"

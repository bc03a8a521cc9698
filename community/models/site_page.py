from django.db import models


class SitePage(models.Model):
    """The operator's own text for a page. Deleting it brings back the one that is shipped."""

    class Name(models.TextChoices):
        ABOUT = "about"
        PRIVACY = "privacy"
        TERMS = "terms"

    name = models.CharField(primary_key=True, max_length=10, choices=Name)
    text = models.TextField(
        help_text="Plain text. A blank line ends a paragraph, and # begins a heading."
    )

    def __str__(self) -> str:
        return self.get_name_display()

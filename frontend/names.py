"""Clean and check the names that people choose."""

import unicodedata

from django import forms

from gameplay.models.player import LONGEST_NAME
from gameplay.names import BLANK_LETTERS, JOINERS, has_piled_marks, name_key

_TABLES_OWN_NAMES = ("you", "partner")


class NameForm(forms.Form):
    nickname = forms.CharField(
        label="Your name",
        max_length=LONGEST_NAME,
        required=False,
        widget=forms.TextInput({"autocomplete": "nickname", "placeholder": "Guest"}),
    )

    def clean_nickname(self) -> str:
        """Remove the invisible characters that could blank a name or reverse a line of text."""
        typed = unicodedata.normalize("NFC", " ".join(self.cleaned_data["nickname"].split()))
        visible = "".join(filter(_is_visible, typed))
        name = " ".join(visible.split()).strip(f" {JOINERS}")
        check_name(name)
        return name


def _is_visible(letter: str) -> bool:
    if letter in JOINERS:
        return True
    return letter not in BLANK_LETTERS and unicodedata.category(letter) not in ("Cc", "Cf")


def check_name(name: str) -> None:
    key = name_key(name)
    if key in _TABLES_OWN_NAMES or (name and not key.strip(".")) or has_piled_marks(name):
        raise forms.ValidationError("That name would be confusing at a table. Choose another.")

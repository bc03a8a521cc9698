"""What a person may be called."""

import unicodedata

from django import forms

from gameplay.models.player import LONGEST_NAME

_TABLES_OWN_NAMES = ("you", "partner")
_BLANK_LETTERS = "\u115f\u1160\u2800\u3164\uffa0"
_ZERO_WIDTH_JOINER = "\u200d"


class NameForm(forms.Form):
    nickname = forms.CharField(
        label="Your name",
        max_length=LONGEST_NAME,
        required=False,
        widget=forms.TextInput({"autocomplete": "nickname", "placeholder": "Guest"}),
    )

    def clean_nickname(self) -> str:
        """Without the invisible characters that could blank a name, or reverse a line."""
        typed = unicodedata.normalize("NFC", " ".join(self.cleaned_data["nickname"].split()))
        visible = "".join(filter(_is_visible, typed))
        name = " ".join(visible.split()).strip(f" {_ZERO_WIDTH_JOINER}")
        check_name(name)
        return name


def _is_visible(letter: str) -> bool:
    if letter == _ZERO_WIDTH_JOINER:
        return True  # Emoji and some scripts need it.
    return letter not in _BLANK_LETTERS and unicodedata.category(letter) not in ("Cc", "Cf")


def check_name(name: str) -> None:
    if name.casefold() in _TABLES_OWN_NAMES or (name and not name.strip(".")):
        raise forms.ValidationError("That name would be confusing at a table. Choose another.")

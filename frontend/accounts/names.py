"""Clean and check the names that people choose."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Any

from django import forms
from django.http import HttpRequest

from frontend.accounts.visitors import known_player
from frontend.tables.bot_names import BOT_NAMES
from gameplay.models import Player
from gameplay.models.player import LONGEST_NAME
from gameplay.text.names import BLANK_LETTERS, JOINERS, has_piled_marks, name_key

_TABLES_OWN_NAMES = {"you", "partner", "former player", *map(name_key, BOT_NAMES)}
_GIVEN_TO_GUESTS = re.compile(r"guest \d+")


class NameForm(forms.Form):
    """A guest's name. It may not be an account's, nor one of those that are `seated`."""

    nickname = forms.CharField(
        label="Your name",
        max_length=LONGEST_NAME,
        required=False,
        widget=forms.TextInput({"autocomplete": "nickname", "placeholder": "Guest"}),
    )

    def __init__(self, *args: Any, seated: Iterable[str] = (), **options: Any) -> None:
        super().__init__(*args, **options)
        self._seated = set(map(name_key, seated))

    def clean_nickname(self) -> str:
        """Remove the invisible characters that could blank a name or reverse a line of text."""
        typed = unicodedata.normalize("NFC", " ".join(self.cleaned_data["nickname"].split()))
        visible = "".join(filter(_is_visible, typed))
        name = " ".join(visible.split()).strip(f" {JOINERS}")
        check_name(name)
        if name_key(name) in self._seated:
            raise forms.ValidationError("Someone at this table has that name. Choose another.")
        if name and Player.objects.filter(name_key=name_key(name)).exists():
            raise forms.ValidationError(
                "That name belongs to an account. Choose another, or sign in if it is yours."
            )
        return name


def _is_visible(letter: str) -> bool:
    if letter in JOINERS:
        return True
    return letter not in BLANK_LETTERS and unicodedata.category(letter) not in ("Cc", "Cf")


def check_name(name: str) -> None:
    key = name_key(name)
    is_reserved = key in _TABLES_OWN_NAMES or _GIVEN_TO_GUESTS.fullmatch(key)
    if is_reserved or (name and not key.strip(".")) or has_piled_marks(name):
        raise forms.ValidationError("That name would be confusing at a table. Choose another.")


def name_form(request: HttpRequest, seated: Iterable[str] = ()) -> NameForm:
    player = known_player(request)
    # An account has its name already, whatever a page from before its sign-in may post.
    posted = {} if player and not player.is_guest else request.POST
    return NameForm(
        posted if request.method == "POST" else None,
        initial={"nickname": player.nickname if player else ""},
        seated=seated,
    )

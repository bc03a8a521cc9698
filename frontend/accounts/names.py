"""Clean and check the names that people choose."""

import re
from collections.abc import Iterable
from typing import Any

from django import forms
from django.http import HttpRequest

from community.moderation.standing import account_formerly_named, renames_from
from community.name_filter import is_reserved, is_rude
from frontend.accounts.visitors import known_player
from frontend.tables.bot_names import BOT_NAMES
from gameplay.models import Player
from gameplay.models.player import LONGEST_NAME
from gameplay.text.names import has_piled_marks, name_key, visible_text

_TABLES_OWN_NAMES = {"you", "partner", "former player", *map(name_key, BOT_NAMES)}
_GIVEN_TO_GUESTS = re.compile(r"guest[ _.-]*\d+")
_CONFUSING = "That name would be confusing at a table. Choose another."
_NOT_ALLOWED = "That name is not allowed here. Choose another."


class NameForm(forms.Form):
    """A guest's name. It may not be an account's, nor one of those that are `seated`."""

    nickname = forms.CharField(
        label="Your name",
        max_length=LONGEST_NAME,
        required=False,
        widget=forms.TextInput({"autocomplete": "nickname", "placeholder": "Guest"}),
    )

    def __init__(
        self,
        *args: Any,
        seated: Iterable[str] = (),
        guest: Player | None = None,
        where: str = "at this table",
        **options: Any,
    ) -> None:
        super().__init__(*args, **options)
        self._seated, self._guest = set(map(name_key, seated)), guest
        self._where = where

    def clean_nickname(self) -> str:
        name = visible_text(self.cleaned_data["nickname"])
        self.fields["nickname"].run_validators(
            name
        )  # Composing its letters may have lengthened it.
        if name and not (self._guest and name == self._guest.nickname):
            check_name(name)
            if self._guest and renames_from(name).filter(player=self._guest).exists():
                raise forms.ValidationError(_NOT_ALLOWED)
        if name_key(name) in self._seated:
            raise forms.ValidationError(f"Someone {self._where} has that name. Choose another.")
        if name and Player.objects.filter(name_key=name_key(name)).exists():
            raise forms.ValidationError(
                "That name belongs to an account. Choose another, or sign in if it is yours."
            )
        return name


def check_name(name: str) -> None:
    """Raise ValidationError unless a person may take this name."""
    key = name_key(name)
    is_ours = key in _TABLES_OWN_NAMES or _GIVEN_TO_GUESTS.fullmatch(key)
    if is_ours or (name and not key.strip(".")) or is_reserved(name, also=BOT_NAMES):
        raise forms.ValidationError(_CONFUSING)
    if account_formerly_named(name):
        raise forms.ValidationError(_NOT_ALLOWED)
    _check_shown_name(name)


def _check_shown_name(name: str) -> None:
    """Raise ValidationError unless others may be shown this name, which need not be a person's."""
    if has_piled_marks(name) or is_reserved(name):
        raise forms.ValidationError(_CONFUSING)
    if is_rude(name):
        raise forms.ValidationError(_NOT_ALLOWED)


class ShownNameField(forms.CharField):
    """The name of a table, or of someone for whom a seat is kept."""

    default_validators = [_check_shown_name]  # noqa: RUF012

    def to_python(self, value: Any) -> str:
        typed = super().to_python(value) or ""
        if len(typed) > 10 * (self.max_length or 0):  # Then it is not worth reading.
            raise forms.ValidationError(f"A name may have at most {self.max_length} characters.")
        return visible_text(typed)


def name_form(
    request: HttpRequest, seated: Iterable[str] = (), where: str = "at this table"
) -> NameForm:
    player = known_player(request)
    # An account has its name already, whatever a page from before its sign-in may post.
    posted = {} if player and not player.is_guest else request.POST
    return NameForm(
        posted if request.method == "POST" else None,
        initial={"nickname": player.nickname if player else ""},
        seated=seated,
        guest=player,
        where=where,
    )

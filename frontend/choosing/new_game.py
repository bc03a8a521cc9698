"""These forms set up a game: its rules, its bots, and who may join it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Self

from django import forms

from frontend.choosing.form import RulesForm, choice, fields_for
from gameplay.bots.names import DEFAULT_LEVEL, LEVELS
from gameplay.statistics.ratings import can_be_rated
from gameplay.tables.snapshot import Access, Setup
from spades.rules import Rules

_KINDS = {"hints": "With hints", "rated": "Rated"}
_LEVELS = {level: level.title() for level in LEVELS}
_TOO_SHORT = (
    "A rated game goes to 200 and −100 at least, has no round limit, and is not lost by one set."
    ' Choose "With hints".'
)


class NewGameForm(RulesForm):
    level = choice("Opponents", _LEVELS, DEFAULT_LEVEL)
    partner = choice("Partner", _LEVELS, "")
    """Left out, it is the opponents' level."""
    kind = choice("Game", _KINDS, "hints")

    SEGMENTS: tuple[str, ...] = ("level", "partner", "kind")

    @classmethod
    def offering(cls, rules: Rules, choices: Mapping[str, str] | None = None) -> Self:
        """An unposted form with these rules chosen, and these values for its other fields."""
        unrated = {} if can_be_rated(rules) else {"kind": "hints"}
        return cls(initial=fields_for(rules) | dict(choices or {}) | unrated)

    def clean(self) -> None:
        super().clean()
        if self.errors:
            return
        if self.cleaned_data["kind"] == "rated" and not can_be_rated(self.rules):
            raise forms.ValidationError(_TOO_SHORT)

    def setup(self) -> Setup:
        chosen = self.cleaned_data
        differs = chosen["partner"] != chosen["level"] and self.rules.variant != "solo"
        partner = chosen["partner"] if differs else ""
        return Setup(
            self.rules, chosen["level"], hints=chosen["kind"] == "hints", partner_level=partner
        )

    def choices(self) -> dict[str, str]:
        """What was chosen besides the rules."""
        chosen = self.cleaned_data
        return {name: chosen[name] or chosen["level"] for name in self.SEGMENTS}

    def segments(self) -> list[forms.BoundField]:
        return [self[name] for name in self.SEGMENTS]


class NewTableForm(NewGameForm):
    level = choice("Bots", _LEVELS, DEFAULT_LEVEL)
    access = choice("Open to", {Access.PRIVATE: "Friends", Access.PUBLIC: "Anyone"}, "private")
    clock = choice("Turn clock", {"15": "15 s", "30": "30 s", "60": "1 min", "120": "2 min"}, "60")
    kind = choice("Game", _KINDS, "rated")

    SEGMENTS = ("access", "kind", "level", "clock")

    def setup(self) -> Setup:
        chosen = self.cleaned_data
        return replace(
            super().setup(), access=chosen["access"], clock=int(chosen["clock"]), partner_level=""
        )

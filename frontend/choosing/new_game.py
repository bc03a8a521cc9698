"""These forms set up a game: its rules, its bots, and who may join it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Self

from django import forms

from frontend.accounts.names import ShownNameField
from frontend.choosing.form import RulesForm, choice, fields_for
from gameplay.bots.names import DEFAULT_LEVEL, LEVELS
from gameplay.models.table import LONGEST_TABLE_NAME
from gameplay.statistics.ratings import can_be_rated
from gameplay.tables.snapshot import Access, Setup
from spades.rules import Rules

_KINDS = {"hints": "With hints", "rated": "Rated"}
_CLOCKS = {"15": "15 s", "30": "30 s", "60": "1 min", "120": "2 min", "0": "None"}
_LEVELS = {level: level.title() for level in LEVELS}
_TOO_SHORT = (
    "A rated game goes to 200 and −100 at least, has no round limit, and is not lost by one set."
    ' Choose "With hints".'
)

FIRST_AMONG_FRIENDS = {"kind": "friendly", "friends_may_watch": "on"}
"""What the lobby offers first. A post that leaves these out is for a rated, hidden table."""


class NewGameForm(RulesForm):
    level = choice("Opponents", _LEVELS, DEFAULT_LEVEL)
    partner = choice("Partner", _LEVELS, "")
    """Left out, it is the opponents' level."""
    kind = choice("Game", _KINDS, "hints")

    SEGMENTS: tuple[str, ...] = ("level", "partner", "kind")
    UNRATED = "hints"

    @classmethod
    def offering(cls, rules: Rules, choices: Mapping[str, str] | None = None) -> Self:
        """An unposted form with these rules chosen, and these values for its other fields."""
        unrated = {} if can_be_rated(rules) else {"kind": cls.UNRATED}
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
    clock = choice("Turn clock", _CLOCKS, "60")
    kind = choice("Game", {"friendly": "Friendly", **_KINDS}, "rated")
    table_name = ShownNameField(
        label="The table's name",
        max_length=LONGEST_TABLE_NAME,
        required=False,
        widget=forms.TextInput({"placeholder": "Optional", "autocomplete": "off"}),
    )
    friends_may_watch = forms.BooleanField(required=False)

    SEGMENTS = ("access", "kind", "level", "clock")
    UNRATED = "friendly"

    def clean(self) -> None:
        super().clean()
        chosen = self.cleaned_data
        needs_clock = chosen.get("access") == Access.PUBLIC or chosen.get("kind") == "rated"
        if needs_clock and chosen.get("clock") == "0":
            self.add_error("clock", "Only an unrated game among friends can do without a clock.")

    def setup(self) -> Setup:
        chosen = self.cleaned_data
        return replace(
            super().setup(),
            access=chosen["access"],
            clock=int(chosen["clock"]),
            partner_level="",
            friendly=chosen["kind"] == "friendly",
            name=chosen["table_name"],
            friends_may_watch=chosen["friends_may_watch"],
        )

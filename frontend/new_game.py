"""These forms set up a game from a preset and any house rules that change it."""

from dataclasses import replace
from typing import Any

from django import forms
from pydantic import ValidationError

from frontend.refusals import as_sentence
from gameplay.bots.names import DEFAULT_LEVEL, LEVELS
from gameplay.ratings import can_be_rated
from gameplay.tables.snapshot import Access, Setup
from spades.formats import explain
from spades.plain_rules import DECK_NAMES, DECK_WORDS, VARIANT_WORDS
from spades.rules import DEFAULT_VARIANT, PAPER_RULES, SHORT_GAME, VARIANTS, Rules

_PRESETS = {
    "long": ("To 500", Rules(), "Lost at −200. About ten rounds."),
    "short": ("To 200", SHORT_GAME, "Lost at −100. About four rounds."),
    "paper": ("The paper's", PAPER_RULES, "To 200, lost at −100, and ten bags cost 110."),
    "easy": (
        "Easygoing",
        Rules(goal=300, bag_penalty=0, spades_any_time=True),
        "To 300, with no bags. Spades may be led at any time.",
    ),
    "strict": (
        "Strict",
        Rules(minimum_bid=4, blind_nil=False),
        "To 500, with a minimum bid of 4 and no blind nil.",
    ),
}
_KINDS = {"hints": "With hints", "rated": "Rated"}
_AS_PRESET = "As preset"
_TOO_SHORT = 'A rated game goes to 200 and −100 at least, with no round limit. Choose "With hints".'


def _choice(label: str, choices: dict[str, str], initial: str) -> forms.TypedChoiceField:
    """Make a choice field that takes its initial value if the post leaves it out."""
    return forms.TypedChoiceField(
        label=label, choices=choices, initial=initial, empty_value=initial, required=False
    )


def _number(label: str, rule: str) -> forms.IntegerField:
    limits = Rules.model_json_schema()["properties"][rule]
    return forms.IntegerField(
        label=label,
        min_value=limits["minimum"],
        max_value=limits["maximum"],
        required=False,
        widget=forms.NumberInput({"placeholder": _AS_PRESET}),
    )


def _switch(label: str, on: str, off: str) -> forms.TypedChoiceField:
    return forms.TypedChoiceField(
        label=label,
        choices={"": _AS_PRESET, "on": on, "off": off},
        coerce=lambda value: value == "on",
        empty_value=None,
        required=False,
    )


class NewGameForm(forms.Form):
    level = _choice("Bots", {level: level.title() for level in LEVELS}, DEFAULT_LEVEL)
    kind = _choice("Game", _KINDS, "hints")

    variant = _choice("Variant", {name: name.title() for name in VARIANTS}, DEFAULT_VARIANT)
    deck = _choice("Deck", DECK_NAMES, "standard")
    preset = _choice("Preset", {key: name for key, (name, _, _) in _PRESETS.items()}, "long")

    goal = _number("Goal", "goal")
    floor = _number("Lost at, such as −200", "floor")
    round_limit = _number("Most rounds (0: any)", "round_limit")
    bag_penalty = _number("Ten bags cost (0: no bags)", "bag_penalty")
    nil_points = _number("Nil is worth", "nil_points")
    minimum_bid = _number("A side's minimum bid", "minimum_bid")
    blind_nil = _switch("Blind nil", "Allowed", "Not allowed")
    nil_tricks_count = _switch("A failed nil's tricks", "Help partner", "Are only bags")
    spades_any_time = _switch("Lead spades", "At any time", "Once broken")

    SEGMENTS: tuple[str, ...] = ("level", "kind")
    _MENUS = ("variant", "deck", "preset")
    rules: Rules

    def clean(self) -> None:
        if self.errors:
            return
        chosen = self.cleaned_data
        rules: dict[str, Any] = _PRESETS[chosen["preset"]][1].house_rules()
        rules |= {name: chosen[name] for name in Rules.model_fields if chosen[name] is not None}
        try:
            self.rules = Rules(**rules)
        except ValidationError as error:
            raise forms.ValidationError(as_sentence(explain(error))) from None
        if chosen["kind"] == "rated" and not can_be_rated(self.rules):
            raise forms.ValidationError(_TOO_SHORT)

    def setup(self) -> Setup:
        chosen = self.cleaned_data
        return Setup(self.rules, chosen["level"], hints=chosen["kind"] == "hints")

    def segments(self) -> list[forms.BoundField]:
        return [self[name] for name in self.SEGMENTS]

    def menus(self) -> list[forms.BoundField]:
        return [self[name] for name in self._MENUS]

    def house_rules(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in self.SEGMENTS + self._MENUS]

    def has_house_rules(self) -> bool:
        return any(field.data for field in self.house_rules())

    def descriptions(self) -> dict[str, dict[str, str]]:
        """Return the sentence that describes each choice, by menu and then by choice."""
        presets = {key: words for key, (_, _, words) in _PRESETS.items()}
        return {"variant": VARIANT_WORDS, "deck": DECK_WORDS | {"standard": ""}, "preset": presets}


class NewTableForm(NewGameForm):
    access = _choice("Open to", {Access.PRIVATE: "Friends", Access.PUBLIC: "Anyone"}, "private")
    clock = _choice("Turn clock", {"15": "15 s", "30": "30 s", "60": "1 min", "120": "2 min"}, "60")
    kind = _choice("Game", _KINDS, "rated")

    SEGMENTS = ("access", "kind", "level", "clock")

    def setup(self) -> Setup:
        chosen = self.cleaned_data
        return replace(super().setup(), access=chosen["access"], clock=int(chosen["clock"]))

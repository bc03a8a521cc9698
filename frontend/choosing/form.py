"""The fields that choose rules. One that is blank or left out keeps the preset's value."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from django import forms
from pydantic import ValidationError

from frontend.choosing.presets import (
    CLASSIC,
    EVERY_PRESET,
    FORMER_KEYS,
    MORE_PRESETS,
    nearest_preset,
    set_by,
    with_changes,
)
from frontend.choosing.summary import Summary, summary_of
from frontend.choosing.switches import CONDITIONS, GROUPS
from frontend.refusals import as_sentence
from spades.formats import explain
from spades.plain_rules import DECK_NAMES, DECK_WORDS, VARIANT_WORDS
from spades.presets import PRESETS
from spades.rules import DEFAULT_VARIANT, MOST_CARDS_PASSED, VARIANTS, Rules

_AS_PRESET = "As preset"
_LIMITS = Rules.model_json_schema()["properties"]
_CARDS = {"0": "None"} | {str(count): str(count) for count in range(1, MOST_CARDS_PASSED + 1)}


def choice(label: str, choices: Mapping[str, str], initial: str) -> forms.TypedChoiceField:
    """Make a choice field that takes its initial value if the post leaves it out."""
    return forms.TypedChoiceField(
        label=label, choices=choices, initial=initial, empty_value=initial, required=False
    )


def _number(label: str, rule: str) -> forms.IntegerField:
    return forms.IntegerField(
        label=label,
        min_value=_LIMITS[rule]["minimum"],
        max_value=_LIMITS[rule]["maximum"],
        required=False,
        widget=forms.NumberInput({"placeholder": _AS_PRESET}),
    )


def _menu(label: str, choices: dict[str, str], coerce: Any = int) -> forms.TypedChoiceField:
    return forms.TypedChoiceField(
        label=label,
        choices={"": _AS_PRESET} | choices,
        coerce=coerce,
        empty_value=None,
        required=False,
    )


def _switch(label: str, on: str = "Yes", off: str = "No") -> forms.TypedChoiceField:
    """Make a menu and not a checkbox, since a post cannot tell an unticked box from no box."""
    return _menu(label, {"on": on, "off": off}, lambda value: value == "on")


def as_posted(value: object) -> str:
    """A rule's value, as its field has it."""
    if isinstance(value, bool):
        return "on" if value else "off"
    return str(value)


def _all_as_posted(rules: Mapping[str, object]) -> dict[str, str]:
    return {name: as_posted(value) for name, value in rules.items()}


def fields_for(rules: Rules) -> dict[str, str]:
    """The fewest fields that choose these rules."""
    preset, changes = nearest_preset(rules)
    return {"preset": preset} | _all_as_posted(changes)


class RulesForm(forms.Form):
    preset = choice(
        "Preset", {key: one.name for key, one in EVERY_PRESET.items()} | FORMER_KEYS, CLASSIC
    )
    variant = choice("Variant", {name: name.title() for name in VARIANTS}, DEFAULT_VARIANT)
    deck = _menu("Deck", DECK_NAMES, str)

    spades_any_time = _switch("Lead spades", "At any time", "Once broken")
    first_trick_clubs = _switch("Lowest clubs open")
    misdeal = _switch("Misdeal", "Allowed", "Not allowed")

    minimum_bid = _number("Minimum bid", "minimum_bid")
    bids_by_side = _switch("Bid as a side")
    first_hand_bids_itself = _switch("First hand bids itself")
    blind_six = _switch("Blind six", "Allowed", "Not allowed")

    nil = _switch("Nil", "Allowed", "Not allowed")
    nil_points = _number("Nil is worth", "nil_points")
    blind_nil = _switch("Blind nil", "Allowed", "Not allowed")
    nil_tricks_count = _switch("A failed nil's tricks", "Help partner", "Are only bags")
    nil_pass = _menu("Cards passed on a nil", _CARDS)
    blind_nil_pass = _menu("Cards passed on a blind nil", _CARDS)

    overtrick_points = _menu("An extra trick scores", {"1": "1", "0": "Nothing", "-10": "−10"})
    bag_penalty = _number("Ten bags cost", "bag_penalty")
    ten_for_200 = _switch("Ten for 200")
    set_scores_zero = _switch("A set scores", "Nothing", "−10 a trick bid")

    goal = _number("Goal", "goal")
    floor = _number("Lost at", "floor")
    round_limit = _number("Most rounds", "round_limit")
    sets_to_lose = _number("Sets to lose", "sets_to_lose")
    boston = _switch("A Boston wins")

    presets = PRESETS
    more_presets = MORE_PRESETS
    rules: Rules
    """Set once the form is found to be valid."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in RulesForm.base_fields:
            # A browser would restore only some of the switches. The address keeps them all.
            self.fields[name].widget.attrs["autocomplete"] = "off"
        for meanings in GROUPS.values():
            for name, meaning in meanings.items():
                self.fields[name].help_text = meaning

    def clean(self) -> None:
        if self.errors.keys() & RulesForm.base_fields.keys():
            return
        chosen = self.cleaned_data
        changes = {name: chosen[name] for name in Rules.model_fields if chosen[name] is not None}
        try:
            self.rules = with_changes(self.chosen_preset(), changes)
        except ValidationError as error:
            raise forms.ValidationError(as_sentence(explain(error))) from None
        if objection := self.rules.objection_to_playing():
            raise forms.ValidationError(as_sentence(objection))

    def chosen_preset(self) -> str:
        key = self["preset"].value() or CLASSIC
        return str(FORMER_KEYS.get(key, key))

    def names_rules(self) -> bool:
        """Whether the post says anything about the rules."""
        return any(self[name].data for name in RulesForm.base_fields)

    def summary(self) -> Summary:
        """What the fields now come to: the rules in words, or why they make no game."""
        shown = RulesForm({name: self[name].value() for name in RulesForm.base_fields})
        if shown.is_valid():
            return summary_of(shown.rules)
        problems = [f"{field.label}: {error}" for field in shown for error in field.errors]
        return Summary(problem=" ".join(map(str, [*problems, *shown.non_field_errors()])))

    def menus(self) -> list[forms.BoundField]:
        return [self["variant"], self["deck"]]

    def groups(self) -> list[tuple[str, list[forms.BoundField], bool]]:
        """Each group's name, its switches, and whether any of them has been changed."""
        groups = {group: [self[name] for name in names] for group, names in GROUPS.items()}
        return [(name, each, any(map(self._is_changed, each))) for name, each in groups.items()]

    def house_rules(self) -> list[forms.BoundField]:
        return [self[name] for names in GROUPS.values() for name in names]

    def has_house_rules(self) -> bool:
        return any(map(self._is_changed, self.house_rules()))

    def _is_changed(self, field: forms.BoundField) -> bool:
        presets = _for_script()["presets"].get(self.chosen_preset(), {})
        usual = _for_script()["variants"].get(self["variant"].value() or DEFAULT_VARIANT, {})
        return field.value() not in (None, "", (usual | presets).get(field.name))

    def descriptions(self) -> dict[str, dict[str, str]]:
        """Return the sentence that describes each choice, by menu and then by choice."""
        presets = {key: preset.summary for key, preset in EVERY_PRESET.items()}
        return {"variant": VARIANT_WORDS, "deck": DECK_WORDS | {"standard": ""}, "preset": presets}

    def for_script(self) -> dict[str, Any]:
        """What rule-switches.js needs to set the switches, with values as the fields have them."""
        return _for_script()


@cache
def _for_script() -> dict[str, Any]:
    return {
        "variants": {name: _all_as_posted(dict(Rules(variant=name))) for name in VARIANTS},
        "presets": {key: _all_as_posted(set_by(key)) for key in EVERY_PRESET},
        "conditions": {
            name: {
                "needs": {rule: list(map(as_posted, fits)) for rule, fits in one.needs.items()},
                "otherwise": None if one.otherwise is None else as_posted(one.otherwise),
            }
            for name, one in CONDITIONS.items()
        },
    }

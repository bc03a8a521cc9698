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
from frontend.choosing.switches import AS_PRESET, CONDITIONS, GROUPS, as_posted, switch_for
from frontend.errors.refusals import as_sentence
from spades.formats import explain
from spades.house_rules import HOUSE_RULES
from spades.plain_rules import DECK_NAMES
from spades.presets import PRESETS
from spades.rules import DEFAULT_VARIANT, VARIANTS, Rules


def choice(label: str, choices: Mapping[str, str], initial: str) -> forms.TypedChoiceField:
    """Make a choice field that takes its initial value if the post leaves it out."""
    return forms.TypedChoiceField(
        label=label, choices=choices, initial=initial, empty_value=initial, required=False
    )


def _all_as_posted(rules: Mapping[str, object]) -> dict[str, str]:
    return {name: as_posted(value) for name, value in rules.items()}


def fields_for(rules: Rules) -> dict[str, str]:
    """The fewest fields that choose these rules."""
    preset, changes = nearest_preset(rules)
    return {"preset": preset} | _all_as_posted(changes)


_Switches: type[forms.Form] = type(
    "_Switches", (forms.Form,), {key: switch_for(rule) for key, rule in HOUSE_RULES.items()}
)


class RulesForm(_Switches):  # type: ignore[valid-type,misc]
    preset = choice(
        "Preset", {key: one.name for key, one in EVERY_PRESET.items()} | FORMER_KEYS, CLASSIC
    )
    variant = choice("Variant", {name: name.title() for name in VARIANTS}, DEFAULT_VARIANT)
    deck = forms.TypedChoiceField(
        label="Deck", choices={"": AS_PRESET} | DECK_NAMES, empty_value=None, required=False
    )

    presets = PRESETS
    more_presets = MORE_PRESETS
    rules: Rules
    """Set once the form is found to be valid."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in RulesForm.base_fields:
            # A browser would restore only some of the switches. The address keeps them all.
            self.fields[name].widget.attrs["autocomplete"] = "off"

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

    def _is_changed(self, field: forms.BoundField) -> bool:
        presets = _for_script()["presets"].get(self.chosen_preset(), {})
        usual = _for_script()["variants"].get(self["variant"].value() or DEFAULT_VARIANT, {})
        return field.value() not in (None, "", (usual | presets).get(field.name))

    def for_script(self) -> dict[str, Any]:
        """What switches.js needs to set the switches, with values as the fields have them."""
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

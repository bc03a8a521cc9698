"""The form's switch for each house rule, and when each can be changed."""

from dataclasses import dataclass

from django import forms

from spades.house_rule import HouseRule
from spades.house_rules import BY_GROUP, HOUSE_RULES
from spades.rules import Rules

AS_PRESET = "As preset"
GROUPS = {group: {one.key: one.meaning for one in rules} for group, rules in BY_GROUP.items()}
"""What each switch means, by group and then by rule."""

_SCHEMAS = Rules.model_json_schema()["properties"]


@dataclass(frozen=True)
class Condition:
    """When a switch applies. The page hides it at other times, which avoids contradictions."""

    needs: dict[str, tuple[object, ...]]
    """The values that other rules must have. Each comes before this one in `GROUPS`."""
    otherwise: object
    """The rule's value while the switch does not apply. None is the variant's own."""


CONDITIONS = {
    key: Condition({need.key: need.values for need in rule.needs}, rule.unused)
    for key, rule in HOUSE_RULES.items()
    if rule.needs
}


def as_posted(value: object) -> str:
    """A rule's value, as its field has it."""
    if isinstance(value, bool):
        return "on" if value else "off"
    return str(value)


def switch_for(rule: HouseRule) -> forms.Field:
    """A yes or no is a menu too, since a post cannot tell an unticked box from no box."""
    schema = _SCHEMAS[rule.key]
    choices = rule.choices or ({True: "Yes", False: "No"} if schema["type"] == "boolean" else {})
    if not choices:
        return forms.IntegerField(
            label=rule.label,
            help_text=rule.meaning,
            min_value=schema["minimum"],
            max_value=schema["maximum"],
            required=False,
            widget=forms.NumberInput({"placeholder": AS_PRESET}),
        )
    return forms.TypedChoiceField(
        label=rule.label,
        help_text=rule.meaning,
        choices={"": AS_PRESET} | {as_posted(value): text for value, text in choices.items()},
        coerce={as_posted(value): value for value in choices}.__getitem__,
        empty_value=None,
        required=False,
    )

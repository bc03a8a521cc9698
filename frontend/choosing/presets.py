"""Any set of rules, as a preset of the form and some changes to it."""

from typing import Any

from spades.presets import PRESETS, Preset
from spades.rules import PAPER_RULES, SHORT_GAME, Rules

CLASSIC = "classic"
MORE_PRESETS = {
    "short": Preset("To 200", "Classic, lost at −100. About four rounds.", SHORT_GAME),
    "paper": Preset("The paper's", "To 200, lost at −100, and ten bags cost 110.", PAPER_RULES),
    "easy": Preset(
        "Easygoing",
        "To 300, with no bags. Spades may be led at any time.",
        Rules(goal=300, bag_penalty=0, spades_any_time=True),
    ),
    "strict": Preset(
        "Strict",
        "To 500, with a minimum bid of 4 and no blind nil.",
        Rules(minimum_bid=4, blind_nil=False),
    ),
}
EVERY_PRESET = PRESETS | MORE_PRESETS
FORMER_KEYS = {"long": CLASSIC}
"""Programs written for release 0.1 still post these."""


def set_by(preset: str) -> dict[str, Any]:
    """The rules that the preset sets. It leaves the others to the variant."""
    rules = EVERY_PRESET[preset].rules
    return {"deck": rules.deck} | rules.house_rules()


def with_changes(preset: str, changes: dict[str, Any]) -> Rules:
    """The preset's rules with these changed. A contradiction raises pydantic's ValidationError."""
    return Rules(**set_by(preset) | changes)


def nearest_preset(rules: Rules) -> tuple[str, dict[str, Any]]:
    """The key of the preset that needs the fewest changes to give these rules, and the changes."""
    candidates = ((preset, _changes(preset, rules)) for preset in EVERY_PRESET)
    return min(candidates, key=lambda candidate: len(candidate[1]))


def _changes(preset: str, rules: Rules) -> dict[str, Any]:
    unchanged = Rules(variant=rules.variant).model_dump() | set_by(preset)
    unchanged["variant"] = EVERY_PRESET[preset].rules.variant
    if not rules.nil:
        unchanged["blind_nil"] = False
    return {name: value for name, value in rules if value != unchanged[name]}

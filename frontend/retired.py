"""What only programs written for an earlier release call. `spades/former_names.toml` leads here."""

from django import forms

from frontend.choosing.form import RulesForm
from frontend.choosing.presets import EVERY_PRESET
from spades.plain_rules import DECK_WORDS, VARIANT_WORDS


def house_rules(self: RulesForm) -> list[forms.BoundField]:
    return [field for _, fields, _ in self.groups() for field in fields]


def has_house_rules(self: RulesForm) -> bool:
    return any(is_changed for _, _, is_changed in self.groups())


def descriptions(self: RulesForm) -> dict[str, dict[str, str]]:  # noqa: ARG001
    presets = {key: preset.summary for key, preset in EVERY_PRESET.items()}
    return {"variant": VARIANT_WORDS, "deck": DECK_WORDS | {"standard": ""}, "preset": presets}

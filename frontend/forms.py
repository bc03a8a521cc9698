import unicodedata

from django import forms

from gameplay.bots.names import DEFAULT_LEVEL, LEVELS
from gameplay.models.player import LONGEST_NAME
from gameplay.tables.snapshot import Access, Setup
from spades.rules import SHORT_GAME, Rules

_RULES_BY_GOAL = {str(rules.goal): rules for rules in (SHORT_GAME, Rules())}
_KINDS = {"hints": "With hints", "rated": "Rated"}
_TABLES_OWN_NAMES = ("you", "partner")
_BLANK_LETTERS = "\u115f\u1160\u2800\u3164\uffa0"
_ZERO_WIDTH_JOINER = "\u200d"


def _choice(label: str, choices: dict[str, str], initial: str) -> forms.TypedChoiceField:
    """One that may be left out."""
    return forms.TypedChoiceField(
        label=label, choices=choices, initial=initial, empty_value=initial, required=False
    )


class NewGameForm(forms.Form):
    level = _choice("Bots", {level: level.title() for level in LEVELS}, DEFAULT_LEVEL)
    goal = _choice("Play to", {goal: goal for goal in _RULES_BY_GOAL}, str(Rules().goal))
    kind = _choice("Game", _KINDS, "hints")

    def setup(self) -> Setup:
        chosen = self.cleaned_data
        return Setup(
            _RULES_BY_GOAL[chosen["goal"]], chosen["level"], hints=chosen["kind"] == "hints"
        )


class NewTableForm(NewGameForm):
    access = _choice("Open to", {Access.PRIVATE: "Friends", Access.PUBLIC: "Anyone"}, "private")
    blind_nil = _choice("Blind nil", {"on": "On", "off": "Off"}, "on")
    clock = _choice("Turn clock", {"15": "15 s", "30": "30 s", "60": "1 min", "120": "2 min"}, "60")
    kind = _choice("Game", _KINDS, "rated")

    field_order = ("access", "goal", "blind_nil", "kind", "level", "clock")

    def setup(self) -> Setup:
        chosen, game = self.cleaned_data, super().setup()
        rules = game.rules.model_copy(update={"blind_nil": chosen["blind_nil"] == "on"})
        return Setup(rules, game.level, chosen["access"], int(chosen["clock"]), game.hints)


class NameForm(forms.Form):
    nickname = forms.CharField(
        label="Your name",
        max_length=LONGEST_NAME,
        required=False,
        widget=forms.TextInput({"autocomplete": "nickname", "placeholder": "Guest"}),
    )

    def clean_nickname(self) -> str:
        """Without the invisible characters that could blank a name, or reverse a line."""
        typed = unicodedata.normalize("NFC", " ".join(self.cleaned_data["nickname"].split()))
        visible = "".join(filter(_is_visible, typed))
        name = " ".join(visible.split()).strip(f" {_ZERO_WIDTH_JOINER}")
        check_name(name)
        return name


def _is_visible(letter: str) -> bool:
    if letter == _ZERO_WIDTH_JOINER:
        return True  # Emoji and some scripts need it.
    return letter not in _BLANK_LETTERS and unicodedata.category(letter) not in ("Cc", "Cf")


def check_name(name: str) -> None:
    if name.casefold() in _TABLES_OWN_NAMES or (name and not name.strip(".")):
        raise forms.ValidationError("That name would be confusing at a table. Choose another.")

from django import forms

from gameplay.bots.names import DEFAULT_LEVEL, LEVELS
from spades.rules import SHORT_GAME, Rules

_RULES_BY_GOAL = {str(rules.goal): rules for rules in (SHORT_GAME, Rules())}
_DEFAULT_GOAL = str(Rules().goal)


class NewGameForm(forms.Form):
    level = forms.ChoiceField(
        label="Bots",
        choices=[(level, level.title()) for level in LEVELS],
        initial=DEFAULT_LEVEL,
        required=False,
    )
    goal = forms.ChoiceField(
        label="Play to",
        choices=[(goal, goal) for goal in _RULES_BY_GOAL],
        initial=_DEFAULT_GOAL,
        required=False,
    )

    @property
    def chosen_level(self) -> str:
        return str(self.cleaned_data["level"] or DEFAULT_LEVEL)

    @property
    def chosen_rules(self) -> Rules:
        return _RULES_BY_GOAL[self.cleaned_data["goal"] or _DEFAULT_GOAL]

import re
from typing import Any

from django import forms
from django.http import QueryDict

from bidding.curves.features import CONTEXTS, Context
from bidding.models import MOST_EXPLORATION, CurveVersion, HabitVersion, LiveCurves
from gameplay.bots.names import LEVELS, read_bot
from gameplay.models import Cohort, Game
from gameplay.statistics.counter import bring_totals_up_to_date
from gameplay.statistics.queries import Selection
from spades.cards import HAND_SIZE
from spades.rules import DEFAULT_VARIANT, VARIANTS

_SOURCES = {
    Game.Source.TABLE.value: "People at tables",
    Game.Source.SIMULATED.value: "Simulated (bots only)",
    Game.Source.IMPORTED.value: "Imported",
}


def _date(label: str) -> forms.DateField:
    return forms.DateField(label=label, required=False, widget=forms.DateInput({"type": "date"}))


def _in_use(field: str) -> list[Any]:
    bring_totals_up_to_date()
    return list(Cohort.objects.order_by(field).values_list(field, flat=True).distinct())


def _variant() -> forms.TypedChoiceField:
    choices = {variant: variant.title() for variant in VARIANTS}
    return forms.TypedChoiceField(choices=choices, empty_value=DEFAULT_VARIANT, required=False)


def _versions(variant: str) -> list[tuple[object, str]]:
    stored = (
        CurveVersion.objects.filter(variant=variant).order_by("-pk").values_list("pk", "promoted")
    )
    named = [(pk, f"{pk}" if promoted else f"{pk} (rejected)") for pk, promoted in stored]
    return [*named, (0, "0 (shipped)")]


class VariantForm(forms.Form):
    variant = _variant()


class FilterForm(forms.Form):
    source = forms.ChoiceField(choices=list(_SOURCES.items()), required=False)
    variant = _variant()
    since, until = _date("From"), _date("To")
    level = forms.ChoiceField(
        label="Bots",
        choices=[("", "All"), *((level, level.title()) for level in LEVELS)],
        required=False,
    )
    curves_version = forms.TypedChoiceField(
        label="Curves",
        choices=lambda: [("", "All"), *((v, f"Version {v}") for v in _in_use("curves_version"))],
        coerce=int,
        empty_value=None,
        required=False,
    )
    rules = forms.ChoiceField(
        choices=lambda: [("", "All"), *((rules, rules) for rules in _in_use("rules"))],
        required=False,
    )

    def clean(self) -> None:
        since, until = self.cleaned_data.get("since"), self.cleaned_data.get("until")
        if since and until and until < since:
            self.add_error("until", "This is before the first day.")

    @property
    def selection(self) -> Selection:
        chosen = dict(self.cleaned_data)
        return Selection(chosen.pop("source") or Game.Source.TABLE.value, **chosen)


def _context_name(context: Context) -> str:
    level = next(name for name in LEVELS if read_bot(name).player == context.player)
    return f"{level.title()}, with {'a guest' if context.human_partner else 'a bot'}"


class ExplorerForm(forms.Form):
    bids = forms.CharField(label="Earlier bids", required=False, max_length=40)
    played_by = forms.TypedChoiceField(
        choices=list(enumerate(map(_context_name, CONTEXTS))), coerce=int
    )

    def __init__(self, query: QueryDict, variant: str) -> None:
        defaults = {"version": LiveCurves.get(variant).number, "compare": 0}
        given = {"bids": "3 3", "played_by": 0, **defaults, **query.dict()}
        # The variant has just been changed, and the form still names the last one's curves.
        others = CurveVersion.objects.exclude(variant=variant).values_list("pk", flat=True)
        stale = set(map(str, others))
        super().__init__(
            given | {name: defaults[name] for name in defaults if given[name] in stale}
        )
        choices = _versions(variant)
        for name, label in ("version", "Version"), ("compare", "Beside"):
            self.fields[name] = forms.TypedChoiceField(label=label, choices=choices, coerce=int)

    def clean_bids(self) -> list[int]:
        words = re.findall(r"[^\s,;]+", self.cleaned_data["bids"].lower().replace("nil", "0"))
        if len(words) > 3 or not all(w.isdecimal() and int(w) <= HAND_SIZE for w in words):
            raise forms.ValidationError(
                "Give up to three bids from 0 to 13 in order, as in 3 nil 4."
            )
        return list(map(int, words))

    @property
    def earlier_bids(self) -> list[int]:
        return list(self.cleaned_data["bids"])

    @property
    def context(self) -> Context:
        return CONTEXTS[int(self.cleaned_data["played_by"])]

    @property
    def versions(self) -> list[int]:
        return list(dict.fromkeys([self.cleaned_data["version"], self.cleaned_data["compare"]]))


class ExplorationForm(forms.Form):
    percent = forms.FloatField(
        label="Exploration, %", min_value=0, max_value=100 * MOST_EXPLORATION
    )


class PinForm(forms.Form):
    def __init__(self, posted: QueryDict, variant: str) -> None:
        super().__init__(posted)
        self.fields["version"] = forms.TypedChoiceField(choices=_versions(variant), coerce=int)


class PinHabitsForm(forms.Form):
    def __init__(self, posted: QueryDict, variant: str) -> None:
        super().__init__(posted)
        passed = HabitVersion.objects.filter(variant=variant).exclude(weights={})
        choices = [(pk, pk) for pk in (0, *passed.values_list("pk", flat=True))]
        self.fields["version"] = forms.TypedChoiceField(choices=choices, coerce=int)

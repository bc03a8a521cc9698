from secrets import token_hex
from typing import Any

from django import forms

from community.models import Action, Report
from community.models.moderation import LONGEST_EXPLANATION


class _Explanation(forms.CharField):
    def __init__(self, **options: Any) -> None:
        widget = forms.Textarea({"rows": 3})
        super().__init__(max_length=LONGEST_EXPLANATION, widget=widget, **options)

    def to_python(self, value: Any) -> str:
        """A browser counts a line's end as one character, and then sends two."""
        return (super().to_python(value) or "").replace("\r\n", "\n")


class _SentOnce(forms.Form):
    key = forms.RegexField("^[0-9a-f]{1,20}$", required=False, widget=forms.HiddenInput)

    def clean_key(self) -> str:
        return self.cleaned_data["key"] or token_hex(10)


class ReportForm(_SentOnce):
    reason = forms.ChoiceField(
        label="What is wrong", choices=[("", "Choose"), *Report.Reason.choices]
    )
    details = _Explanation(label="What happened", required=False, help_text="Optional.")


class ActionForm(_SentOnce):
    kind = forms.ChoiceField(label="Action", choices=Action.Kind.choices)
    days = forms.IntegerField(
        min_value=1,
        max_value=365,
        initial=1,
        required=False,
        help_text="For a mute or a suspension.",
    )
    explanation = _Explanation(help_text="The person reads this. They are not told who you are.")

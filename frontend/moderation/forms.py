from typing import Any

from django import forms

from community.models import Action, Report
from community.models.moderation import LONGEST_EXPLANATION
from frontend.sent_once import SentOnce


class _Explanation(forms.CharField):
    def __init__(self, **options: Any) -> None:
        widget = forms.Textarea({"rows": 3})
        super().__init__(max_length=LONGEST_EXPLANATION, widget=widget, **options)

    def to_python(self, value: Any) -> str:
        """A browser counts a line's end as one character, and then sends two."""
        return (super().to_python(value) or "").replace("\r\n", "\n")


class ReportForm(SentOnce):
    reason = forms.ChoiceField(
        label="What is wrong", choices=[("", "Choose"), *Report.Reason.choices]
    )
    details = _Explanation(label="What happened", required=False, help_text="Optional.")


class ActionForm(SentOnce):
    kind = forms.ChoiceField(label="Action", choices=Action.Kind.choices)
    days = forms.IntegerField(
        min_value=1,
        max_value=365,
        initial=1,
        required=False,
        help_text="For a mute or a suspension.",
    )
    explanation = _Explanation(help_text="The person reads this. They are not told who you are.")

    def __init__(self, *args: Any, places: dict[str, str], **options: Any) -> None:
        super().__init__(*args, **options)
        if places:
            self.fields["place"] = forms.ChoiceField(
                label="What to take down", choices={"": "Nothing", **places}, required=False
            )
        else:
            kinds = [one for one in Action.Kind.choices if one[0] != Action.Kind.TAKE_DOWN]
            self.fields["kind"] = forms.ChoiceField(label="Action", choices=kinds)

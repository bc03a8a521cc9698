from secrets import token_hex

from django import forms


class SentOnce(forms.Form):
    """A form that has the tag `{% once %}`. Its `key` is the same if it is sent twice."""

    key = forms.RegexField("^[0-9a-f]{1,20}$", required=False, widget=forms.HiddenInput)

    def clean_key(self) -> str:
        return self.cleaned_data["key"] or token_hex(10)

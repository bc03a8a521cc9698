from typing import Any

from django import forms

from frontend.analysis.links import FIELDS, LONGEST_FIELD, read_position
from frontend.choosing.form import RulesForm
from frontend.errors.refusals import as_sentence
from spades.errors import SpadesError
from spades.notation import SEAT_LETTERS, SEAT_NAMES
from spades.position import Position
from spades.round import Round

_AS_TYPED = {"autocapitalize": "characters", "autocomplete": "off", "spellcheck": "false"}


def _typed(label: str, example: str = "", help_text: str = "", rows: int = 0) -> forms.CharField:
    attributes = _AS_TYPED | {"placeholder": example}
    return forms.CharField(
        label=label,
        help_text=help_text,
        required=False,
        max_length=LONGEST_FIELD,
        widget=forms.Textarea(attributes | {"rows": rows}) if rows else forms.TextInput(attributes),
    )


class SetUpForm(RulesForm):
    south = _typed("South", "AKJ62.AQ.Q.K9543")
    west, north, east = _typed("West"), _typed("North"), _typed("East")
    dealer = forms.ChoiceField(
        label="Dealer",
        choices=list(zip(SEAT_LETTERS, SEAT_NAMES, strict=True)),
        initial="E",
        required=False,
    )
    bids = _typed("Bids", "3 nil 4", "In order, from the dealer's left.")
    plays = _typed("Cards played", "AH 3H 5H 2H", rows=2)
    scores = _typed("Scores", "0 0", "North–South first. In Solo, all four from North.")
    bags = _typed("Bags", "0 0")
    sets = _typed("Sets", "0 0")
    round = _typed("Round", "1")
    passes = _typed("Passes", "S AS KH, N 2C 3D", "Each seat, and the cards that it gave.")
    paste = _typed(
        "Or paste a position or a round",
        help_text="A board's link, or a line of JSON as in an export. It brings its own rules.",
        rows=2,
    )

    guessed = forms.CharField(required=False, widget=forms.HiddenInput)

    found: Round | Position
    """Set once the form is found to be valid."""

    def clean(self) -> None:
        super().clean()
        if not self.errors and "deal" in self.data:
            self.found = Round.deal(self.rules)
        elif not self.errors:
            typed: dict[str, Any] = {name: self.cleaned_data[name] for name in (*FIELDS, "paste")}
            try:
                self.found = read_position(typed, self.rules)
            except SpadesError as error:
                self.add_error("paste" if typed["paste"] else "south", as_sentence(error))

from typing import Any

from django import forms

from frontend.refusals import as_sentence
from spades.cards import HAND_SIZE
from spades.errors import SpadesError
from spades.position import Position
from spades.rules import BAG_LIMIT, SHORT_GAME, Rules
from spades.seats import SOUTH
from spades.spelling import read_any_hand
from spades.standing import Standing

_BIDS = {"": "Not yet", "0": "Nil"} | {str(bid): str(bid) for bid in range(1, 14)}
_MOST_POINTS = 10_000


def _bid(label: str) -> forms.TypedChoiceField:
    return forms.TypedChoiceField(
        label=label, choices=_BIDS, coerce=int, empty_value=None, required=False
    )


def _number(label: str, least: int, most: int) -> forms.IntegerField:
    widget = forms.NumberInput({"placeholder": 0})
    return forms.IntegerField(
        label=label, min_value=least, max_value=most, required=False, widget=widget
    )


class AdviserForm(forms.Form):
    hand = forms.CharField(
        label="Or type or paste it",
        max_length=400,
        help_text="Such as AKJ62.AQ.Q.K9543, or ♠AKJ62 ♥AQ ♦Q ♣K9543, or AS KS JS…",
        error_messages={"required": "Pick or type 13 cards."},
        widget=forms.Textarea({"rows": 1, "autocapitalize": "characters", "spellcheck": "false"}),
    )
    left, partner, right = _bid("On your left"), _bid("Partner"), _bid("On your right")
    us = _number("Our score", -_MOST_POINTS, _MOST_POINTS)
    our_bags = _number("Our bags", 0, BAG_LIMIT - 1)
    them = _number("Their score", -_MOST_POINTS, _MOST_POINTS)
    their_bags = _number("Their bags", 0, BAG_LIMIT - 1)
    goal = forms.IntegerField(
        label="Playing to",
        min_value=1,
        max_value=_MOST_POINTS,
        required=False,
        widget=forms.NumberInput({"placeholder": Rules().goal}),
    )

    position: Position

    def clean_hand(self) -> int:
        try:
            return read_any_hand(self.cleaned_data["hand"])
        except SpadesError as error:
            raise forms.ValidationError(as_sentence(error)) from None

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if not self.errors:
            bids, rules = self._bids(), self._rules()
            scores = given["us"] or 0, given["them"] or 0
            standing = Standing(scores, (given["our_bags"] or 0, given["their_bags"] or 0))
            if standing.winner(rules) is not None:
                ends = f"{rules.goal} or {rules.floor}"
                raise forms.ValidationError(f"That game is already over: it ends at {ends}.")
            dealer = (SOUTH - len(bids) - 1) % 4
            self.position = Position(
                seat=SOUTH,
                dealer=dealer,
                hand=given["hand"],
                bids=bids,
                standing=standing,
                rules=rules,
            )
        return given

    def _bids(self) -> tuple[int, ...]:
        left, partner, right = bids = [self.cleaned_data[at] for at in ("left", "partner", "right")]
        if (left is not None and partner is None) or (partner is not None and right is None):
            missing = "your partner" if partner is None else "the player on your right"
            raise forms.ValidationError(f"Bidding goes clockwise, so {missing} has bid too.")
        if (left or 0) + (right or 0) > HAND_SIZE:
            raise forms.ValidationError("The opponents' two bids cannot total more than 13.")
        return tuple(bid for bid in bids if bid is not None)

    def _rules(self) -> Rules:
        goal = self.cleaned_data["goal"] or Rules().goal
        return SHORT_GAME if goal == SHORT_GAME.goal else Rules(goal=goal)

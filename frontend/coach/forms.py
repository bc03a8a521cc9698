from typing import Any

from django import forms
from pydantic import ValidationError

from frontend.errors.refusals import as_sentence
from spades.cards import HAND_SIZE
from spades.decks import DECKS, STANDARD, Deck
from spades.errors import MalformedError, SpadesError
from spades.formats import explain
from spades.plain_rules import DECK_NAMES
from spades.position import Position
from spades.rules import BAG_LIMIT, DEFAULT_VARIANT, LEAST_SUICIDE_BID, SHORT_GAME, VARIANTS, Rules
from spades.seats import SOUTH, side_of
from spades.spelling import read_typed_hand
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


def _menu(label: str, choices: dict[str, str]) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=choices, required=False)


class AdviserForm(forms.Form):
    variant = _menu("Variant", {name: name.title() for name in VARIANTS})
    deck = _menu("Deck", DECK_NAMES)
    nil = _menu("Nil", {"true": "Allowed", "false": "No nil"})
    hand = forms.CharField(
        label="Or type or paste it",
        max_length=400,
        help_text="Such as AKJxx AQ Q Kxxxx, or ♠AKJ62 ♥AQ ♦Q ♣K9543, or AS KS JS…",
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
    is_guessed = False

    @property
    def pack(self) -> Deck:
        return DECKS.get(self["deck"].value(), STANDARD)

    def clean_hand(self) -> int:
        try:
            hand, self.is_guessed = read_typed_hand(self.cleaned_data["hand"], self.pack)
        except SpadesError as error:
            raise forms.ValidationError(as_sentence(error)) from None
        return hand

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if not self.errors:
            rules = self._rules()
            bids = self._bids(rules)
            is_ours = [side == side_of(rules, SOUTH) for side in range(rules.sides)]
            standing = Standing(
                tuple(given["us" if ours else "them"] or 0 for ours in is_ours),
                tuple(given["our_bags" if ours else "their_bags"] or 0 for ours in is_ours),
            )
            scores = standing.scores
            has_ended = not rules.floor < min(scores) <= max(scores) < rules.goal
            if has_ended and min(scores) < max(scores):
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
            try:
                _ = self.position.view
            except SpadesError as error:
                raise forms.ValidationError(as_sentence(error)) from None
        return given

    def _bids(self, rules: Rules) -> tuple[int, ...]:
        left, partner, right = bids = [self.cleaned_data[at] for at in ("left", "partner", "right")]
        if (left is not None and partner is None) or (partner is not None and right is None):
            missing = "your partner" if partner is None else "the player on your right"
            raise forms.ValidationError(f"Bidding goes clockwise, so {missing} has bid too.")
        if (left or 0) + (right or 0) > HAND_SIZE and rules.variant != "solo":
            raise forms.ValidationError("The opponents' two bids cannot total more than 13.")
        is_too_low = any(bid and bid < LEAST_SUICIDE_BID for bid in bids)
        if rules.variant == "suicide" and (
            is_too_low or (left is not None and bool(left) == bool(right))
        ):
            raise forms.ValidationError(
                f"In Suicide one partner bids nil, and the other at least {LEAST_SUICIDE_BID}."
            )
        return tuple(bid for bid in bids if bid is not None)

    def _rules(self) -> Rules:
        given = self.cleaned_data
        goal = given["goal"] or Rules().goal
        try:
            return Rules(
                variant=given["variant"] or DEFAULT_VARIANT,
                deck=self.pack.name,  # type: ignore[arg-type]
                nil=given["nil"] != "false",
                goal=goal,
                floor=SHORT_GAME.floor if goal == SHORT_GAME.goal else Rules().floor,
            )
        except ValidationError as error:
            raise forms.ValidationError(as_sentence(MalformedError(explain(error)))) from None

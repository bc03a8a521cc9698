"""The forms that set up an event, enter it, and keep or correct a score."""

from datetime import UTC, datetime, timedelta
from functools import cache
from typing import Any
from zoneinfo import ZoneInfo, available_timezones

from django import forms
from django.conf import settings
from django.utils import timezone

from clubs.events.entering import ANYONE, TO_COME
from clubs.events.organising import MOST_ROUNDS
from clubs.models import Entrant, Event
from clubs.models.club import LONGEST_NAME
from frontend.accounts.names import ShownNameField
from frontend.choosing.form import RulesForm, choice, fields_for
from frontend.sent_once import SentOnce
from gameplay.bots.names import LEVELS
from spades.board import BLIND_NIL, BLIND_SIX, NIL
from spades.cards import HAND_SIZE
from spades.notation import SEAT_LETTERS
from spades.rules import Rules

_USUAL_NAME = "Spades night"
_ENDINGS = {
    **{f"{count} minutes": f"After {count} minutes" for count in (10, 15, 20, 30, 45)},
    **{f"{count} deals": f"After {count} deal{'s' * (count > 1)}" for count in (1, 2, 3, 4, 6, 8)},
    "0 score": "When a side reaches the goal",
}
_MINUTES_A_DEAL, _USUAL_DEALS = 4, 4
_FURTHEST = timedelta(days=366)
_A_MOMENT_AGO = timedelta(minutes=30)


@cache
def _zones() -> dict[str, str]:
    return {name.lower(): name for name in available_timezones()}


class EventForm(SentOnce, RulesForm):
    name = ShownNameField(
        max_length=LONGEST_NAME,
        required=False,
        widget=forms.TextInput({"placeholder": _USUAL_NAME}),
    )
    starts_at = forms.DateTimeField(
        label="When", widget=forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M")
    )
    zone = forms.CharField(label="Time zone", initial="UTC", required=False, max_length=64)
    weekly = forms.BooleanField(required=False)
    format = choice("Format", dict(Event.Format.choices), Event.Format.SWISS)
    rounds = choice("Rounds", {str(n): str(n) for n in range(1, MOST_ROUNDS + 1)}, "4")
    ending = choice("A round ends", _ENDINGS, "15 minutes")
    partners = choice("Partners", {"fixed": "Fixed", "drawn": "Drawn each round"}, "fixed")
    odd = choice("A pair left over", {"bots": "Plays bots", "bye": "Has a bye"}, "bots")
    cards = choice("Cards", {"online": "On screen", "room": "Real, in the room"}, "online")
    level = choice("Bots", {level: level.title() for level in LEVELS}, "strong")
    clock = choice("Turn clock", {"15": "15 s", "30": "30 s", "60": "1 min"}, "30")

    @classmethod
    def of(cls, event: Event) -> "EventForm":
        ending = f"{event.minutes} minutes" if event.minutes else f"{event.deals} deals"
        chosen = {
            **{
                name: str(getattr(event, name))
                for name in ("name", "zone", "format", "rounds", "level", "clock")
            },
            "starts_at": event.starts_at.astimezone(ZoneInfo(event.zone)).replace(tzinfo=None),
            "weekly": event.weekly_at is not None,
            "ending": ending if ending in _ENDINGS else "0 score",
            "partners": "drawn" if event.draws_partners else "fixed",
            "odd": "bye" if event.gives_byes else "bots",
            "cards": "room" if event.in_room else "online",
        }
        return cls(initial=chosen | fields_for(event.rulebook))

    def segments(self) -> list[forms.BoundField]:
        return [self["format"]]

    def more_segments(self) -> list[forms.BoundField]:
        return [self[name] for name in ("partners", "cards", "odd", "level", "clock")]

    def clean_zone(self) -> str:
        typed = self.cleaned_data["zone"].replace(" ", "_").lower() or "utc"
        if typed not in _zones():
            raise forms.ValidationError("Give a zone such as America/Chicago or Europe/London.")
        return _zones()[typed]

    def clean(self) -> None:
        RulesForm.clean(self)
        chosen = self.cleaned_data
        if self.errors:
            return
        if not -_A_MOMENT_AGO < self._start() - timezone.now() < _FURTHEST:
            self.add_error("starts_at", "Choose a time from now to a year ahead.")
        if self.rules.variant == "solo":
            self.add_error(None, "An event is played in pairs, so its game cannot be Solo.")
        if chosen["format"] == Event.Format.KNOCKOUT and chosen["partners"] == "drawn":
            self.add_error("partners", "In a knockout, partners stay together.")
        if chosen["format"] == Event.Format.DUPLICATE and chosen["cards"] == "room":
            self.add_error(
                "cards", "Duplicate is played on screen, so that all have the same deals."
            )

    def _start(self) -> datetime:
        typed = self.cleaned_data["starts_at"]
        is_far = not 2000 < typed.year < 9000  # Python cannot convert the first and last years.
        zone = UTC if is_far else ZoneInfo(self.cleaned_data["zone"])
        start: datetime = typed.replace(tzinfo=zone).astimezone(UTC)
        return start

    def columns(self) -> dict[str, Any]:
        chosen = self.cleaned_data
        count, unit = chosen["ending"].split()
        minutes, deals = (int(count) * (unit == one) for one in ("minutes", "deals"))
        if chosen["format"] == Event.Format.DUPLICATE:
            deals = deals or minutes // _MINUTES_A_DEAL or _USUAL_DEALS
        return {
            **{name: chosen[name] for name in ("zone", "format", "level")},
            "name": chosen["name"] or _USUAL_NAME,
            "starts_at": self._start(),
            "weekly_at": chosen["starts_at"].time() if chosen["weekly"] else None,
            "rules": self.rules.written(),
            "rounds": int(chosen["rounds"]),
            "deals": deals,
            "minutes": minutes,
            "draws_partners": chosen["partners"] == "drawn",
            "gives_byes": chosen["odd"] == "bye",
            "in_room": chosen["cards"] == "room",
            "clock": int(chosen["clock"]),
        }


class EntryForm(forms.Form):
    partner = forms.CharField(required=False, max_length=20)
    email = forms.EmailField(
        label="Email, for a reminder",
        required=False,
        max_length=254,
        help_text="Optional. One mail goes out an hour before, and the address is then erased.",
    )

    def __init__(self, *args: Any, event: Event, awaiting: list[Entrant], **options: Any) -> None:
        super().__init__(*args, **options)
        choices = {ANYONE: "Find me one", TO_COME: "I have one, who will enter too"}
        choices |= {str(one.pk): f"I am {one.name}'s partner" for one in awaiting}
        self.fields["partner"].widget = forms.Select({"data-keeps": True}, list(choices.items()))
        if event.draws_partners:
            del self.fields["partner"]
        if not settings.SENDS_MAIL or event.is_checking_in:
            del self.fields["email"]


class DealForm(forms.Form):
    """One deal's bids and tricks, by seat."""

    def __init__(self, *args: Any, rules: Rules, has_bidding: bool, **options: Any) -> None:
        super().__init__(*args, **options)
        tricks = {"": "–"} | {str(n): str(n) for n in range(HAND_SIZE + 1)}
        bids = tricks | ({str(NIL): "Nil"} if rules.nil else {})
        bids |= {str(BLIND_NIL): "Blind nil"} if rules.blind_nil else {}
        bids |= {str(BLIND_SIX): "Blind six"} if rules.blind_six else {}
        for letter in SEAT_LETTERS:
            if has_bidding:
                self.fields[f"bid_{letter}"] = forms.TypedChoiceField(choices=bids, coerce=int)
            self.fields[f"tricks_{letter}"] = forms.TypedChoiceField(choices=tricks, coerce=int)

    def by_seat(self, what: str) -> list[int]:
        names = (f"{what}_{letter}" for letter in SEAT_LETTERS)
        return [self.cleaned_data[name] for name in names if name in self.fields]


class _Score(forms.IntegerField):
    def to_python(self, value: Any) -> int | None:
        """The page writes a real minus sign, which may be pasted back."""
        return super().to_python(value and value.replace("−", "-"))


class CorrectionForm(forms.Form):
    deal = forms.IntegerField(min_value=1, max_value=99)
    ours = _Score(min_value=-20_000, max_value=20_000)
    theirs = _Score(min_value=-20_000, max_value=20_000)
    why = forms.CharField(required=False, max_length=200, help_text="Optional. Everyone reads it.")

    def __init__(self, *args: Any, sides: list[str], by_deal: bool, **options: Any) -> None:
        super().__init__(*args, **options)
        for name, side in zip(("ours", "theirs"), sides, strict=True):
            self.fields[name].label = f"Points of {side}"
        if not by_deal:
            del self.fields["deal"]

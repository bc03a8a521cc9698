"""Starting a club, changing it, and its organisers' buttons."""

from typing import Any

from django import forms
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache

from clubs import membership
from clubs.models import Club, Member
from clubs.models.club import LONGEST_NAME, new_link
from community.models.message import LONGEST_MESSAGE
from community.name_filter import is_rude
from frontend.accounts.names import ShownNameField
from frontend.accounts.visitors import for_accounts, signed_in
from frontend.answers import button
from frontend.choosing.form import RulesForm, choice, fields_for
from frontend.choosing.offer import offer_for
from frontend.clubs.views import find_club
from frontend.errors.throttle import MESSAGES, NEW_EVENTS
from frontend.sent_once import SentOnce
from frontend.tables.opening import SHOW_RULES
from gameplay.tables.refusals import RefusedError
from gameplay.text.names import has_piled_marks, search_key, visible_text
from spades.rules import SHORT_GAME

for_members = for_accounts("A club knows its members by their accounts.")


class _ClubForm(SentOnce, RulesForm):
    name = ShownNameField(max_length=LONGEST_NAME)
    about = forms.CharField(
        max_length=LONGEST_MESSAGE,
        required=False,
        help_text="Optional. Anyone with the link reads it.",
    )
    joining = choice("Who can join", dict(Club.Joining.choices), Club.Joining.APPROVAL)

    def segments(self) -> list[forms.BoundField]:
        return [self["joining"]]

    def clean_about(self) -> str:
        about = visible_text(self.cleaned_data["about"])
        if has_piled_marks(about) or any(map(is_rude, about.split())):
            raise forms.ValidationError("Strangers read this, so say it in other words.")
        self.fields["about"].run_validators(about)  # Composing its letters may have lengthened it.
        return about

    def clean(self) -> None:
        RulesForm.clean(self)
        if not self.errors and self.rules.variant == "solo":
            self.add_error(None, "A club's events are played in pairs, so its game cannot be Solo.")

    def columns(self) -> dict[str, Any]:
        chosen = {name: self.cleaned_data[name] for name in ("name", "about", "joining")}
        return chosen | {"rules": self.rules.written(), "search_key": search_key(chosen["name"])}


@for_members
@never_cache
def new_club(request: HttpRequest) -> HttpResponse:
    player, offer = signed_in(request), offer_for(request)
    initial = fields_for(offer.rules if offer.is_from_link else SHORT_GAME)
    form = _ClubForm(request.POST) if request.method == "POST" else _ClubForm(initial=initial)
    if SHOW_RULES in request.POST or not form.is_valid():
        return _page(request, form)
    NEW_EVENTS.spend(request)
    with transaction.atomic():
        key = f"{player.pk}:{form.cleaned_data['key']}"
        club, is_new = Club.objects.get_or_create(form.columns(), key=key)
        if is_new:
            Member.objects.create(club=club, player=player, role=Member.Role.ORGANISER)
    return redirect("club", club.pk)


@for_members
@never_cache
def edit_club(request: HttpRequest, club_id: str) -> HttpResponse:
    club = find_club(club_id)
    membership.check_organiser(signed_in(request), club)
    initial = fields_for(club.rulebook) | {
        "name": club.name,
        "about": club.about,
        "joining": club.joining,
    }
    form = _ClubForm(request.POST) if request.method == "POST" else _ClubForm(initial=initial)
    if SHOW_RULES in request.POST or not form.is_valid():
        return _page(request, form, club)
    Club.objects.filter(pk=club.pk).update(**form.columns())
    return redirect("club", club.pk)


def _page(request: HttpRequest, form: _ClubForm, club: Club | None = None) -> HttpResponse:
    status = 400 if form.errors else 200
    return render(request, "frontend/clubs/form.html", {"form": form, "club": club}, status=status)


@for_members
@button("club")
def organise(request: HttpRequest, club_id: str) -> str:
    player, club = signed_in(request), find_club(club_id)
    membership.check_organiser(player, club)
    row, number = Club.objects.filter(pk=club.pk), request.POST.get("announcement", "")
    match request.POST.get("do"):
        case "announce":
            MESSAGES.spend(request)
            membership.announce(player, club, request.POST.get("text", ""))
            return ""
        case "new season":
            row.update(season_began=timezone.now())
            return "A new season has begun. Past results stay."
        case "new invitation":
            row.update(code=new_link())
            return "The club has a new invitation, and the old one no longer works."
    if not (number.isascii() and number.isdecimal() and len(number) < 16):
        raise RefusedError("malformed", "there is no such thing to do")
    club.announcements.filter(pk=number).delete()
    return "The announcement is deleted."

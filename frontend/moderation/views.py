"""The moderators' pages: open reports, one person, and the log."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Page, Paginator
from django.db.models import Prefetch, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache

from clubs.taking_down import places_of
from community.models import Action, Report, ReportedLine
from community.moderation import actions
from community.moderation.reports import mark_handled
from community.moderation.standing import MODERATE, muted_until
from frontend.accounts.keys import key_of_person, person_with
from frontend.accounts.visitors import signed_in
from frontend.answers import button
from frontend.errors.refusals import as_sentence
from frontend.moderation.forms import ActionForm
from gameplay.coach.reviews import key_of
from gameplay.models import Player
from gameplay.tables.refusals import RefusedError

_View = Callable[..., HttpResponse]

_ROWS_A_PAGE = 20


def _for_moderators(view: _View) -> _View:
    @login_required
    @never_cache
    @wraps(view)
    def guarded(request: HttpRequest, **route: Any) -> HttpResponse:
        if not request.user.has_perm(MODERATE):
            context = {"why": "This page is for moderators."}
            return render(request, "frontend/errors/refused.html", context, status=403)
        return view(request, **route)

    return guarded


def _page(request: HttpRequest, rows: QuerySet[Any]) -> Page[Any]:
    return Paginator(rows, _ROWS_A_PAGE).get_page(request.GET.get("page"))


def _reports_for(moderator: Player) -> QuerySet[Report]:
    """A moderator does not see who has reported them."""
    lines = ReportedLine.objects.select_related("author").order_by("pk")
    rows = Report.objects.exclude(reported=moderator)
    rows = rows.select_related("reporter", "reported", "game", "handled_by")
    return rows.prefetch_related(Prefetch("lines", lines))


def _with_reviews(page: Page[Report]) -> list[tuple[Report, str]]:
    return [(one, key_of(one.game) if one.game and one.game.has_review else "") for one in page]


@_for_moderators
def reports(request: HttpRequest) -> HttpResponse:
    if name := request.GET.get("name", "").strip():
        if player := Player.objects.named(name):
            return redirect("moderate", key_of_person(player))
        messages.error(request, f"No account is named “{name[:40]}”.")
    page = _page(request, _reports_for(signed_in(request)).filter(handled_at=None).order_by("pk"))
    context = {"page": page, "reports": _with_reviews(page)}
    return render(request, "frontend/moderation/reports.html", context)


@_for_moderators
def log(request: HttpRequest) -> HttpResponse:
    rows = Action.objects.select_related("player", "moderator", "undone_by").order_by("-pk")
    return render(request, "frontend/moderation/log.html", {"page": _page(request, rows)})


@_for_moderators
def person(request: HttpRequest, key: str) -> HttpResponse:
    moderator, player = signed_in(request), person_with(key)
    about_them = _reports_for(moderator).filter(reported=player)
    form = ActionForm(request.POST if request.method == "POST" else None, places=places_of(player))
    if form.is_valid():
        chosen: dict[str, Any] = form.cleaned_data | {"days": form.cleaned_data["days"] or 1}
        actions.act(moderator, player, **chosen)
        shown = request.POST.get("last_report", "")
        if shown.isascii() and shown.isdecimal():  # One that has come since is still to be read.
            mark_handled(about_them.filter(pk__lte=int(shown)), moderator)
        messages.success(request, "It is done and logged, and the person is told why.")
        return redirect(request.path)
    page = _page(request, about_them.order_by("-pk"))
    objection = actions.objection_to_acting(moderator, player)
    context = {
        "player": player,
        "form": form,
        "objection": objection and as_sentence(objection),
        "muted_until": muted_until(player),
        "page": page,
        "reports": _with_reviews(page),
        "actions": player.actions.select_related("moderator", "undone_by").order_by("-pk"),
    }
    status = 400 if form.errors else 200
    return render(request, "frontend/moderation/person.html", context, status=status)


@_for_moderators
@button("moderation")
def dismiss(request: HttpRequest, number: int) -> str:
    moderator = signed_in(request)
    report = get_object_or_404(_reports_for(moderator), pk=number)
    if objection := actions.objection_to_acting(moderator, report.reported):
        raise RefusedError("illegal", objection)
    mark_handled(Report.objects.filter(pk=number), moderator)
    return "The report is closed."


@_for_moderators
@button("moderation-log")
def undo(request: HttpRequest, number: int) -> str:
    actions.undo(signed_in(request), get_object_or_404(Action, pk=number))
    return "It is undone, and the person is told."

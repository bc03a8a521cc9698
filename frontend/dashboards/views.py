from collections.abc import Callable
from typing import Any

from csp.constants import SELF, UNSAFE_INLINE
from csp.decorators import csp_update
from django.contrib import messages
from django.contrib.admin.views.decorators import staff_member_required
from django.forms import Form
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST
from kombu.exceptions import OperationalError

from bidding import versions
from frontend.dashboards import curves, nightly, people, rounds, win_rates
from frontend.dashboards.banners import banners
from frontend.dashboards.downloads import csv_response
from frontend.dashboards.forms import (
    ExplorationForm,
    FilterForm,
    PinForm,
    PinHabitsForm,
    VariantForm,
)
from gameplay.flywheel import runs, scheduler
from gameplay.models import Cohort, Game
from gameplay.models.game import SOURCES_TO_LEARN_FROM
from gameplay.statistics.queries import Selection

# Plotly writes a style sheet into the page. Scripts stay under the site's strict policy.
_with_charts = csp_update({"style-src": [SELF, UNSAFE_INLINE]})


@staff_member_required
@_with_charts
def win_rates_page(request: HttpRequest) -> HttpResponse:
    if request.GET:
        return _filtered(request, "Win rates", win_rates.page)
    return _filtered(
        request, "Morning report", lambda every: win_rates.page(every) | nightly.morning()
    )


@staff_member_required
@_with_charts
def rounds_page(request: HttpRequest) -> HttpResponse:
    return _filtered(request, "Nils and points", rounds.page)


@staff_member_required
@_with_charts
def curves_page(request: HttpRequest) -> HttpResponse:
    return _filtered(request, "Curves", lambda selection: curves.page(selection, request.GET))


@staff_member_required
@never_cache
@_with_charts
def nightly_page(request: HttpRequest) -> HttpResponse:
    if request.GET.get("csv") == "runs":
        return csv_response("runs", nightly.run_rows())
    return _respond(request, "nightly", {"title": "Nightly job", **nightly.page(_variant(request))})


@staff_member_required
@never_cache
@_with_charts
def people_page(request: HttpRequest) -> HttpResponse:
    return _respond(request, "people", {"title": "People", **people.page()})


def _variant(request: HttpRequest) -> str:
    form = VariantForm(request.POST or request.GET)
    if not form.is_valid():
        raise Http404
    return str(form.cleaned_data["variant"])


def _back_to_nightly(request: HttpRequest) -> HttpResponse:
    return redirect(reverse("nightly", query={"variant": _variant(request)}))


def _filtered(
    request: HttpRequest, title: str, page: Callable[[Selection], dict[str, object]]
) -> HttpResponse:
    form = FilterForm(request.GET)
    context: dict[str, Any] = {"title": title, "filter": form}
    if form.is_valid():
        selection = form.selection
        context |= page(selection) | {"source": selection.source, "variant": selection.variant}
        context["filter_query"] = urlencode(
            {name: v for name in form.fields if (v := form[name].data)}
        )
        context["is_empty"] = not selection.cohorts().exists()
        stocked = (
            Cohort.objects.filter(variant=selection.variant)
            .values_list("source", flat=True)
            .distinct()
        )
        context["sources_with_games"] = sorted(stocked) if context["is_empty"] else []
    return _respond(request, "filtered", context, status=200 if form.is_valid() else 400)


def _respond(
    request: HttpRequest, template: str, context: dict[str, Any], status: int = 200
) -> HttpResponse:
    if (slug := request.GET.get("csv")) and status == 200:
        for panel in context["panels"]:
            if panel.slug == slug:
                name = f"{slug}-{context['source']}" if "source" in context else slug
                return csv_response(name, panel.csv_rows())
        raise Http404
    context |= banners()
    return render(request, f"frontend/dashboards/{template}.html", context, status=status)


@staff_member_required
@require_POST
def retrain(request: HttpRequest) -> HttpResponse:
    extra = [one for one in SOURCES_TO_LEARN_FROM if one in request.POST.getlist("include")]
    runs.request_run(list(dict.fromkeys([Game.Source.TABLE.value, *extra])), _variant(request))
    try:
        scheduler.start_now()
    except OperationalError:
        messages.error(
            request, "Redis cannot be reached. The run is queued, and starts once it can."
        )
    return _back_to_nightly(request)


@staff_member_required
@require_POST
def pin(request: HttpRequest) -> HttpResponse:
    return _pin(request, PinForm(request.POST, _variant(request)), versions.pin, "curves")


@staff_member_required
@require_POST
def pin_habits(request: HttpRequest) -> HttpResponse:
    form = PinHabitsForm(request.POST, _variant(request))
    return _pin(request, form, versions.pin_habits, "habits")


def _pin(
    request: HttpRequest, form: Form, make_live: Callable[[int, str], None], what: str
) -> HttpResponse:
    if form.is_valid():
        version = form.cleaned_data["version"]
        make_live(version, _variant(request))
        is_off = not version and what == "habits"
        done = "Habits are off" if is_off else f"Version {version} of the {what} is live"
        messages.success(request, f"{done}, and pinned.")
    else:
        messages.error(request, f"There is no such version of the {what}.")
    return _back_to_nightly(request)


@staff_member_required
@require_POST
def unpin(request: HttpRequest) -> HttpResponse:
    return _unpin(request, versions.unpin, "curves")


@staff_member_required
@require_POST
def unpin_habits(request: HttpRequest) -> HttpResponse:
    return _unpin(request, versions.unpin_habits, "habits")


def _unpin(request: HttpRequest, release: Callable[[str], None], what: str) -> HttpResponse:
    release(_variant(request))
    messages.success(request, f"The nightly job may replace the live {what} again.")
    return _back_to_nightly(request)


@staff_member_required
@require_POST
def set_exploration(request: HttpRequest) -> HttpResponse:
    form = ExplorationForm(request.POST)
    if form.is_valid():
        percent = form.cleaned_data["percent"]
        versions.explore_at(percent / 100)
        messages.success(request, f"Bots now explore at {percent:g}%.")
    else:
        messages.error(request, f"Exploration was not changed. {form.errors['percent'][0]}")
    return _back_to_nightly(request)

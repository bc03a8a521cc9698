"""Beginning a day's deals, their table, the result and the archive."""

from dataclasses import replace
from datetime import date, timedelta
from typing import Any

from django.core.paginator import Paginator
from django.db.models import F, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.dateformat import format as format_date
from django.views.decorators.cache import never_cache

from community.friends import friends_of
from frontend.accounts.visitors import known_player, player_or_new_guest
from frontend.tables.bot_names import bot_name, bots_for_scripts
from gameplay.daily import deals, results
from gameplay.daily.attempts import SETUP
from gameplay.models import DailyAttempt, DailyDeal
from gameplay.work.doing import BusyError
from spades.notation import SEAT_NAMES
from spades.seats import EAST, WEST

_DAYS_A_PAGE = 30
_REMINDED_FOR = timedelta(days=7)
_LEVEL_WITHIN = 9
"""Scores this close differ by overtricks alone."""


def find_deal(day: date | None) -> DailyDeal:
    """Today's deal, or that of an earlier day that was dealt."""
    if day in (None, timezone.now().date()):
        return deals.todays_deal()
    return get_object_or_404(DailyDeal, pk=day, day__lt=timezone.now().date())


def own_attempt(request: HttpRequest, day: date) -> DailyAttempt | None:
    return DailyAttempt.objects.filter(daily=day, player=request.user.pk or 0).first()


def today(request: HttpRequest) -> HttpResponse:
    return one_day(request, timezone.now().date())


@never_cache
def one_day(request: HttpRequest, day: date) -> HttpResponse:
    is_past, attempt = day < timezone.now().date(), own_attempt(request, day)
    if day != timezone.now().date():
        find_deal(day)
    player = known_player(request)
    context = {
        "day": day,
        "is_past": is_past,
        "attempt": attempt,
        "deals": deals.DEALS,
        "left_over": None if is_past else _left_over(request, day),
        "streak": results.streak_of(player) if player else 0,
        "finishers": results.finishers_of([day]).get(day, 0),
    }
    if attempt and attempt.is_finished:
        return _result_page(request, attempt, context)
    return render(request, "frontend/daily/start.html", context)


def _left_over(request: HttpRequest, day: date) -> DailyAttempt | None:
    """The latest attempt that the visitor began on time, on an earlier day, and did not finish."""
    earlier = DailyAttempt.objects.filter(
        player=request.user.pk or 0, daily__lt=day, daily__gte=day - _REMINDED_FOR
    )
    return earlier.filter(started_at__date=F("daily"), score=None).order_by("-daily").first()


def _result_page(
    request: HttpRequest, attempt: DailyAttempt, context: dict[str, Any]
) -> HttpResponse:
    """The result, as far as it has been worked out. The page asks again for the rest."""
    try:
        results.ask_for_result(attempt)
    except BusyError:
        context["is_busy"] = True
    if attempt.daily.by_level is None:
        return render(request, "frontend/daily/awaited.html", context)
    return render(request, "frontend/daily/result.html", context | _result(request, attempt))


def _result(request: HttpRequest, attempt: DailyAttempt) -> dict[str, Any]:
    lines = {"You": deals.rounds_of(attempt)} | {
        level.title(): deals.played_by(attempt.daily, level) for level in deals.LEVELS_COMPARED
    }
    scores = {name: list(map(deals.score_of, rounds)) for name, rounds in lines.items()}
    place, among = results.place_of(attempt)
    return {
        "rows": [(name, by_deal, sum(by_deal)) for name, by_deal in scores.items()],
        "against_expert": sum(scores["You"]) - sum(scores["Expert"]),
        "place": place,
        "among": among,
        "partings": [list(map(_with_bots_names, one)) for one in results.kept_partings(attempt)],
        "share": _line_to_share(request, attempt, scores),
        "with_friends": _with_friends(attempt),
    }


def _with_friends(attempt: DailyAttempt) -> list[DailyAttempt]:
    """The finished attempt and those of its player's friends, the best first, if they have any."""
    theirs = Q(player__in=friends_of(attempt.player), score__isnull=False) | Q(pk=attempt.pk)
    found = DailyAttempt.objects.filter(theirs, daily=attempt.daily_id).select_related("player")
    attempts = list(found.defer("analysis", "partings", "moves").order_by("-score", "pk"))
    return attempts if len(attempts) > 1 else []


def _with_bots_names(parting: results.Parting) -> results.Parting:
    """The coach names an opponent by seat, and the table by the bot's name."""
    reason = parting.reason
    for seat in (EAST, WEST):
        reason = reason.replace(SEAT_NAMES[seat], bot_name(deals.level_at(seat), seat))
    return replace(parting, reason=reason)


def _line_to_share(
    request: HttpRequest, attempt: DailyAttempt, scores: dict[str, list[int]]
) -> str:
    """The result as a line to share. It has no scores, since one near 100 gives a nil away."""
    leads = (ours - its for ours, its in zip(scores["You"], scores["Expert"], strict=True))
    marks = "".join(
        "🟨" if abs(lead) <= _LEVEL_WITHIN else "🟩" if lead > 0 else "🟥" for lead in leads
    )
    beaten = sum(sum(scores["You"]) > sum(by_deal) for by_deal in scores.values())
    link = request.build_absolute_uri(reverse("daily-day", args=[attempt.daily_id]))
    late = " (finished late)" if attempt.is_in_streak else " (practice)"
    day = format_date(attempt.daily_id, "j M Y") + ("" if attempt.is_ranked else late)
    boast = f" I beat {beaten} of the {len(deals.LEVELS_COMPARED)} bots." if beaten else ""
    return f"Spades daily deal, {day}: {marks} against Expert.{boast} {link}"


def begin(request: HttpRequest, day: date | None = None) -> HttpResponse:
    """Begin a day's deals. The default is today's, so a page left open is not a day behind."""
    if request.method != "POST":
        return redirect("daily")
    daily = find_deal(day)
    DailyAttempt.objects.get_or_create(daily=daily, player=player_or_new_guest(request))
    return redirect("daily-table", daily.day)


@never_cache
def table(request: HttpRequest, day: date) -> HttpResponse:
    attempt = own_attempt(request, day)
    if attempt is None or attempt.is_finished:
        return redirect("daily-day", day)
    context = {
        "daily": day,
        "setup": SETUP,
        "bots": bots_for_scripts(deals.level_at),
        "format_folder": "frontend/daily/",
        "way_out": reverse("daily-day", args=[day]),
    }
    return render(request, "frontend/daily/table.html", context)


@never_cache
def archive(request: HttpRequest) -> HttpResponse:
    past = DailyDeal.objects.filter(day__lt=timezone.now().date()).order_by("-day")
    days = Paginator(past.values_list("day", flat=True), _DAYS_A_PAGE).get_page(
        request.GET.get("page")
    )
    finishers = results.finishers_of(list(days))
    attempts = DailyAttempt.objects.filter(daily__in=list(days), player=request.user.pk or 0)
    own = {one.daily_id: one for one in attempts.defer("analysis", "partings")}
    rows = [(day, finishers.get(day, 0), own.get(day)) for day in days]
    return render(request, "frontend/daily/archive.html", {"page": days, "rows": rows})

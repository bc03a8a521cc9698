"""A day's deals with all hands open: for those who have finished them, and once the day is over."""

from datetime import date

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from frontend.coach.reviews import round_for_scripts, rounds_after
from frontend.daily.views import find_deal, own_attempt
from frontend.tables.bot_names import bots_for_scripts
from gameplay.daily import deals, reviews
from gameplay.models import DailyAttempt, DailyDeal
from gameplay.turns.round_record import RoundRecord
from spades.formats import by_side


def _finished_attempt(request: HttpRequest, day: date) -> DailyAttempt | None:
    attempt = own_attempt(request, day)
    return attempt if attempt and attempt.is_finished else None


def _open_deal(request: HttpRequest, day: date) -> DailyDeal | None:
    daily = find_deal(day)
    return daily if daily.is_over or _finished_attempt(request, day) else None


@never_cache
def own_review(request: HttpRequest, day: date) -> HttpResponse:
    if attempt := _finished_attempt(request, day):
        return _review(request, attempt.daily, reviews.records_of(attempt), attempt.player.name)
    return redirect("daily-day", day)


@never_cache
def own_analysis(request: HttpRequest, day: date) -> HttpResponse:
    if attempt := _finished_attempt(request, day):
        return rounds_after(request, lambda: reviews.analysed_rounds(attempt))
    raise Http404


@never_cache
def experts_review(request: HttpRequest, day: date) -> HttpResponse:
    if daily := _open_deal(request, day):
        return _review(request, daily, reviews.experts_records(daily))
    return redirect("daily-day", day)


@never_cache
def experts_analysis(request: HttpRequest, day: date) -> HttpResponse:
    if daily := _open_deal(request, day):
        return rounds_after(request, lambda: reviews.experts_analysis(daily))
    raise Http404


def _review(
    request: HttpRequest, daily: DailyDeal, records: list[RoundRecord], name: str = ""
) -> HttpResponse:
    """The review of the person with that name or, with none, of Expert."""
    proof = deals.shuffle_of(daily).revealed()
    points = (sum(int(one.round.scores[side].points) for one in records) for side in (0, 1))
    data = {
        "people": {"S": name} if name else {},
        "own_seat": "S" if name else None,
        "winner": None,
        "ending": None,
        "scores": by_side(tuple(points)),
        "proof": proof,
        "rounds": list(map(round_for_scripts, records)),
        "is_daily": True,
    }
    context = {
        "daily": daily.day,
        "rules": deals.RULES,
        "data": data,
        "analysis": reverse(
            "daily-analysis" if name else "daily-expert-analysis", args=[daily.day]
        ),
        "flag": reverse("daily-flag", args=[daily.day]) if name else "",
        "bots": bots_for_scripts(deals.level_at),
    }
    return render(request, "frontend/daily/review.html", context)

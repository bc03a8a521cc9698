"""The page that explains the rules, and the words that follow a form's choices."""

from dataclasses import asdict

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from frontend.choosing.form import RulesForm


@require_safe
def how_to_play(request: HttpRequest) -> HttpResponse:
    return render(request, "frontend/choosing/rules.html", {"form": RulesForm()})


@require_safe
def summary(request: HttpRequest) -> HttpResponse:
    """Describe the rules that the query's fields choose, for rule-summary.js."""
    return JsonResponse(asdict(RulesForm(request.GET).summary()))

"""The page that teaches a newcomer. Its deals are in static/frontend/js/coach/learn/lessons.js."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from frontend.choosing.form import fields_for
from frontend.choosing.memory import FIRST_CHOICES
from spades.rules import SHORT_GAME


@require_safe
def learn(request: HttpRequest) -> HttpResponse:
    context = {"first_game": fields_for(SHORT_GAME) | FIRST_CHOICES}
    return render(request, "frontend/coach/learn.html", context)

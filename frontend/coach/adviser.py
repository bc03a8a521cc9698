"""The bid adviser: the coach's bid for any hand, with the site's live curves."""

import threading
from dataclasses import asdict
from functools import lru_cache
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from bidding.bis.nil_value import VOID_FACTOR
from bidding.bis.success_curves import GRID, nil_probability, sequence_index
from bidding.curves.model import NilModel
from frontend.analysis.fair_play import check_not_in_play
from frontend.coach.forms import AdviserForm
from frontend.errors.throttle import ADVICE
from gameplay.bots.bot import Bot
from gameplay.coach.verdicts import coach_with
from gameplay.tables.changes import live_curves
from spades.cards import each
from spades.decks import DECKS, STANDARD
from spades.errors import SpadesError
from spades.notation import show_card, write_card
from spades.position import Position
from spades.rules import VARIANTS
from spades.spelling import read_typed_cards

_FACES = {name: [deck.faces[card] for card in each(deck.cards)] for name, deck in DECKS.items()}
"""Each deck's cards for the picker, strongest first."""
_advising = threading.Lock()
"""Those who ask about one hand together wait for one answer."""


def adviser(request: HttpRequest) -> HttpResponse:
    form = AdviserForm(request.GET if "hand" in request.GET else None)
    context = {"form": form, "decks": _FACES}
    if form.is_valid():
        ADVICE.spend(request)
        check_not_in_play(request, [form.position.hand])
        with _advising:
            context |= _advice(form.position, live_curves.get(form.position.rules.variant).model)
    return render(request, "frontend/coach/adviser.html", context)


def typed_hand(request: HttpRequest) -> HttpResponse:
    """Send the picker the `cards` of a typed hand, or null if it cannot be read."""
    deck = DECKS.get(request.GET.get("deck", ""), STANDARD)
    try:
        hand = read_typed_cards(request.GET.get("hand", ""), deck).cards
    except SpadesError:
        return JsonResponse({"cards": None})
    return JsonResponse({"cards": [write_card(card, deck) for card in each(hand)]})


@lru_cache(maxsize=len(VARIANTS))
def _strong(model: NilModel) -> Bot:
    return Bot("strong", model=model)


@lru_cache(maxsize=256)
def _advice(position: Position, model: NilModel) -> dict[str, Any]:
    strong, verdict = _strong(model), coach_with(model).weigh_bids(position)
    bis, sequence = strong.explain_bid(position), sequence_index(position.bids)
    curves = model.curves(strong.context)
    values = [value for value in GRID[::2] if value <= VOID_FACTOR]
    return {
        "rules": position.rules,
        "hand": " ".join(show_card(card, position.rules.pack) for card in each(position.hand)),
        "bis": bis,
        "expert": verdict.advice,
        "alternative": verdict.about_alternative,
        "data": {
            "advice": asdict(verdict.advice),
            "on_curve": (bis.nil_value, bis.nil_probability),
            "hand": [write_card(card, position.rules.pack) for card in each(position.hand)],
            "curve": [(value, nil_probability(curves, sequence, value, False)) for value in values],
        },
    }

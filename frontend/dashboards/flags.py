"""The bots' moves that people have flagged, by kind and by cost."""

import json
from collections.abc import Iterable
from typing import Any

from django.contrib.admin.views.decorators import staff_member_required
from django.db.models import Count, Sum
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from frontend.dashboards.banners import banners
from gameplay.coach.moves import read_position, show_move
from gameplay.flags import listing
from gameplay.flags.weighing import KIND_NAMES
from gameplay.models import FlaggedMove
from spades.cards import HIDDEN, each
from spades.notation import SEAT_NAMES, show_card, write_bid
from spades.position import Position
from spades.seats import SEATS

_SHOWN_OF_A_KIND = 20


@staff_member_required
@never_cache
def flags_page(request: HttpRequest) -> HttpResponse:
    listing.weigh_those_left()
    moves = listing.open_to_staff()
    if "export" in request.GET:
        chosen = (
            moves.filter(kind=request.GET["kind"])
            if request.GET.get("kind") in KIND_NAMES
            else moves
        )
        match request.GET["export"]:
            case "positions":
                return _download("flagged-positions", chosen.values_list("position", flat=True))
            case "cases":
                return _download("flagged-cases", listing.as_cases(chosen))
        raise Http404
    totals = FlaggedMove.objects.filter(pk__in=moves.values("pk")).values("kind")
    groups = [
        {
            **group,
            "name": KIND_NAMES[group["kind"]],
            "moves": list(map(_row, moves.filter(kind=group["kind"])[:_SHOWN_OF_A_KIND])),
        }
        for group in totals.annotate(count=Count("pk"), total=Sum("cost", default=0.0)).order_by(
            "-total", "-count"
        )
    ]
    context = {
        "title": "Flags",
        "groups": groups,
        "held_back": FlaggedMove.objects.count() - moves.count(),
        **banners(),
    }
    return render(request, "frontend/dashboards/flags.html", context)


def _row(move: Any) -> dict[str, object]:
    position = read_position(move.position)
    return {
        "move": move,
        "seat": SEAT_NAMES[position.seat],
        "made": show_move(position, move.move),
        "trick": 0 if position.is_bidding else len(position.plays) // len(SEATS) + 1,
        "better": show_move(position, move.better[0]) if move.cost else "",
        "cost": "" if move.cost is None else f"{move.cost:.1%}",
        "seen": _what_it_saw(position),
        "line": json.dumps(move.position),
    }


def _what_it_saw(position: Position) -> list[str]:
    def shown(cards: Iterable[int]) -> str:
        return " ".join(show_card(card, position.rules.pack) for card in cards) or "no card"

    bids = [
        f"{SEAT_NAMES[seat]} bid {write_bid(bid)} and had taken {position.tricks_of(seat)}."
        for seat in SEATS
        if (bid := position.bid_of(seat)) is not None
    ]
    cards = [] if position.hand == HIDDEN else [f"It held {shown(each(position.held))}."]
    trick = [] if position.is_bidding else [f"The trick had {shown(position.current_trick.cards)}."]
    return [*cards, *trick, *bids]


def _download(name: str, lines: Iterable[object]) -> HttpResponse:
    headers = {"Content-Disposition": f'attachment; filename="{name}.jsonl"'}
    text = "".join(f"{json.dumps(line)}\n" for line in lines)
    return HttpResponse(text, content_type="application/jsonl", headers=headers)

"""The bots' moves that people have flagged, by kind and by cost."""

import json
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from django.contrib.admin.views.decorators import staff_member_required
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from frontend.analysis.links import link_to
from frontend.dashboards.banners import banners
from frontend.downloads import streamed
from gameplay.coach.moves import read_position, show_move
from gameplay.flags import listing
from gameplay.flags.weighing import KIND_NAMES
from gameplay.models import FlaggedMove
from spades.cards import HIDDEN, each
from spades.notation import SEAT_NAMES, show_card, write_bid
from spades.position import Position
from spades.seats import SEATS

_SHOWN_OF_A_KIND = 20
_LINES_A_PIECE = 200


@staff_member_required
@never_cache
def flags_page(request: HttpRequest) -> HttpResponseBase:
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
                return _download(request, "flagged-positions", chosen, _positions)
            case "cases":
                return _download(request, "flagged-cases", chosen, listing.as_cases)
        raise Http404
    groups = [
        {
            **group,
            "name": KIND_NAMES[group["kind"]],
            "moves": list(map(_row, listing.costliest_of(group["kind"])[:_SHOWN_OF_A_KIND])),
        }
        for group in listing.kinds_shown()
    ]
    context = {
        "title": "Flags",
        "groups": groups,
        "held_back": FlaggedMove.objects.filter(is_shown=False).count(),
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
        "board": "" if position.hand == HIDDEN else link_to(move.position),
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


def _positions(moves: QuerySet[FlaggedMove]) -> Iterable[object]:
    return moves.values_list("position", flat=True)


def _download(
    request: HttpRequest,
    name: str,
    moves: QuerySet[FlaggedMove],
    lines_of: Callable[[QuerySet[FlaggedMove]], Iterable[object]],
) -> HttpResponseBase:
    def pieces() -> Iterator[str]:
        ids = list(moves.values_list("pk", flat=True))
        for start in range(0, len(ids), _LINES_A_PIECE):
            some = moves.filter(pk__in=ids[start : start + _LINES_A_PIECE])
            yield "".join(f"{json.dumps(line)}\n" for line in lines_of(some))

    return streamed(request, f"{name}.jsonl", "application/jsonl", pieces())

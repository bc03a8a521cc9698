"""A finished round of duplicate: the hands, and what every table and Expert made of them."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from clubs.events.duplicate import deals_of
from clubs.events.field import Field
from clubs.events.formats import margin_of
from frontend.events import showing
from spades.board import NIL
from spades.notation import SEAT_NAMES, write_hand
from spades.round import Round
from spades.seats import SEATS


@never_cache
def deals_page(request: HttpRequest, event_id: str, number: int) -> HttpResponse:
    field = Field(showing.find_event(event_id))
    own, deals = field.entrant_of(request.user.pk), deals_of(field, number)
    if not deals:
        messages.info(
            request, "A round's deals are shown in duplicate, once every table has finished."
        )
        return redirect("event", event_id)
    lines = {line.match.pk: line for line in dict(showing.lines_by_round(field, own))[number]}
    shown = [
        {
            "number": deal.number,
            "dealer": SEAT_NAMES[deal.by_expert.dealer],
            "hands": _hands(deal.by_expert),
            "experts": {"seats": _seats(deal.by_expert), "margin": margin_of(deal.by_expert)},
            "results": [(lines[one.match.pk], _seats(one.played), one) for one in deal.results],
        }
        for deal in deals
    ]
    context = {"event": field.event, "number": number, "deals": shown}
    return render(request, "frontend/events/deals.html", context)


def _hands(played: Round) -> list[tuple[str, list[tuple[str, str]]]]:
    written = (write_hand(hand, played.rules.pack).split(".") for hand in played.hands)
    return [
        (
            name,
            [
                (sign, " ".join(cards).replace("T", "10") or "–")
                for sign, cards in zip("♠♥♦♣", suits, strict=True)
            ],
        )
        for name, suits in zip(SEAT_NAMES, written, strict=True)
    ]


def _seats(played: Round | None) -> list[str]:
    """Each seat's tricks and bid, as the table shows them."""
    if played is None:
        return [""] * len(SEATS)
    bids = ("nil" if bid == NIL and played.rules.nil else bid for bid in played.bids_by_seat)
    return [f"{tricks}/{bid}" for tricks, bid in zip(played.tricks_by_seat, bids, strict=True)]

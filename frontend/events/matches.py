"""One table's page: its score sheet if it has real cards, and the organiser's corrections."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from clubs.events import organising, room
from clubs.events.field import Field
from clubs.events.formats import rules_at_tables
from clubs.models import Match
from community import talk
from frontend.accounts.visitors import known_player
from frontend.errors.refusals import as_sentence
from frontend.events import showing
from frontend.events.forms import CorrectionForm, DealForm
from gameplay.models import Player
from gameplay.tables.refusals import RefusedError
from spades.board import BLIND_NIL, BLIND_SIX, NIL
from spades.notation import SEAT_LETTERS
from spades.rules import Rules
from spades.seats import EAST, NORTH, SOUTH, WEST

_IN_PAIRS = (SOUTH, NORTH, WEST, EAST)


@never_cache
def match_page(request: HttpRequest, event_id: str, in_round: int, number: int) -> HttpResponse:
    field, player = Field(showing.find_event(event_id)), known_player(request)
    event, what = field.event, request.POST.get("do", "")
    match = next((m for m in field.matches if (m.round, m.number) == (in_round, number)), None)
    if match is None or match.is_bye:
        raise Http404
    sheet, sides, rules = (
        room.sheet_of(field, match),
        showing.sides_at(field, match),
        rules_at_tables(event),
    )
    deal = DealForm(
        request.POST if what == "deal" else None,
        rules=rules,
        has_bidding=rules.has_bidding(len(match.sheet)),
    )
    correction = CorrectionForm(
        request.POST if what == "correct" else None, sides=sides, by_deal=event.is_duplicate
    )
    problem = ""
    if player and what and not (deal.errors or correction.errors):
        try:
            _act(request, player, match, deal, correction)
            return redirect(request.path)
        except RefusedError as refusal:
            if refusal.code == "stale":  # The deal may have been written already.
                messages.info(request, as_sentence(refusal.message))
                return redirect(request.path)
            problem = as_sentence(refusal.message)
    side, names = room.side_of_player(field, match, request.user.pk), showing.names_at(field, match)
    drawn = field.rounds[match.round]
    context = {
        "event": event,
        "match": match,
        "version": showing.version_of(event),
        "follows": event.pk if side is not None and not event.is_over else "",
        "sides": sides,
        "sheet": sheet,
        "rows": _rows(match, sheet, rules),
        "keeps_score": side is not None
        and match.in_room
        and not (match.is_finished or event.is_over),
        "may_confirm": side != match.kept_by,
        "round_seconds": None if match.is_finished else showing.seconds_until(event, drawn.ends_at),
        "seats": [(names[seat], *_fields(deal, SEAT_LETTERS[seat])) for seat in _IN_PAIRS],
        "problem": "Give every player's bid and tricks." if deal.errors else problem,
        "correction": correction,
        "is_organiser": organising.may_organise(player, event),
        "may_move": not (event.is_duplicate or event.is_over or match.is_finished or match.scores),
    }
    status = 400 if context["problem"] or correction.errors else 200
    return render(request, "frontend/events/match.html", context, status=status)


def _act(
    request: HttpRequest, player: Player, match: Match, deal: DealForm, correction: CorrectionForm
) -> None:
    seen = request.POST.get("seen", "")
    match request.POST["do"]:
        case "deal":
            room.add_deal(player, match, seen, deal.by_seat("bid"), deal.by_seat("tricks"))
        case "take back":
            room.take_back(player, match, seen)
        case "confirm":
            room.confirm(player, match, seen)
        case "correct":
            chosen = correction.cleaned_data
            why = chosen["why"] and talk.checked(player, chosen["why"])
            organising.correct(
                player, match, (chosen["ours"], chosen["theirs"]), why, chosen.get("deal")
            )
        case "to room" | "online" as where:
            organising.move_to_room(player, match, in_room=where == "to room")
        case _:
            raise RefusedError("malformed", "there is no such thing to do")


def _fields(deal: DealForm, letter: str) -> tuple[Any, Any]:
    bid = f"bid_{letter}"
    return deal[bid] if bid in deal.fields else None, deal[f"tricks_{letter}"]


def _rows(match: Match, sheet: room.Sheet, rules: Rules) -> list[list[dict[str, object]]]:
    """For each deal, each side's bids, tricks, score and bags."""
    names = {BLIND_NIL: "blind nil", BLIND_SIX: "blind six"} | ({NIL: "nil"} if rules.nil else {})
    return [
        [
            {
                "bids": " + ".join(
                    names.get(deal["bids"][at], str(deal["bids"][at]))
                    for at in seats
                    if deal["bids"]
                ),
                "tricks": " + ".join(str(deal["tricks"][at]) for at in seats),
                "score": standing.scores[side],
                "bags": standing.bags[side],
            }
            for side, seats in enumerate((_IN_PAIRS[:2], _IN_PAIRS[2:]))
        ]
        for deal, standing in zip(match.sheet, sheet.standings[1:], strict=True)
    ]

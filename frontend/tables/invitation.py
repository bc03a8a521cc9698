"""What a table's link shows to someone who has no seat there."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from frontend.accounts.names import name_form
from frontend.accounts.visitors import player_or_new_guest
from frontend.tables.bot_names import bot_name
from frontend.tables.opening import make_room
from gameplay.tables import host, opening
from gameplay.tables.snapshot import Access, Snapshot, Status
from spades.board import bid_nil
from spades.notation import SEAT_LETTERS
from spades.seats import Seat, partner_of


def invitation(request: HttpRequest, table: Snapshot) -> HttpResponse:
    """Ask the visitor whether to join or watch, and act on the answer that they post.

    A GET changes nothing, because chat programs fetch links to preview them.
    """
    names = [person.name for person in table.seated.values()]
    name = name_form(request, seated=() if "watch" in request.POST else names)
    has_seat = table.has_seat_for(request.user.pk)
    if not name.is_valid():
        context = {
            "name": name,
            "names": names,
            "table": table,
            "setup": table.setup,
            "has_seat": has_seat,
            "is_removed": request.user.pk in table.removed,
            "bots_seats": _bots_seats(table) if has_seat and table.takes_latecomers else {},
            "free_seats": _free_seats(table, request.user.pk) if has_seat else [],
            "host": next(
                (one.name for one in table.seated.values() if one.id == table.opener), names[0]
            ),
        }
        return render(
            request, "frontend/tables/invitation.html", context, status=400 if name.errors else 200
        )
    player = player_or_new_guest(request, name.cleaned_data["nickname"])
    chosen = request.POST.get("seat")
    seat = SEAT_LETTERS.index(chosen) if chosen in SEAT_LETTERS else None
    if not has_seat or "watch" in request.POST or (table.takes_latecomers and seat is None):
        return redirect(f"{request.path}?watch")
    make_room(request)
    host.announce_from_page(opening.join(table.id, player, seat, is_awaited=True))
    return redirect("table", table.id)


def _free_seats(table: Snapshot, player_id: int | None) -> list[dict[str, str]]:
    """Each seat's partner, and whom it is kept for. It is empty if the choice does not matter."""
    is_chosen = table.kept_for or (len(table.seated) > 1 and table.setup.rules.variant != "solo")
    is_own_kept = any(one.id and one.id == player_id for one in table.kept_for.values())
    if table.status != Status.WAITING or table.setup.access == Access.QUICK:
        return []
    if is_own_kept or not is_chosen:
        return []

    def name_at(seat: Seat) -> str:
        person = table.people[seat] or table.kept_for.get(seat)
        return person.name if person else ""

    is_solo = table.setup.rules.variant == "solo"
    seats = {
        (name_at(seat), "" if is_solo else name_at(partner_of(seat))): SEAT_LETTERS[seat]
        for seat in table.seats_open_to(player_id)
    }
    rows = [{"seat": seat, "kept_for": k, "partner": p} for (k, p), seat in seats.items()]
    return rows if len(rows) > 1 or rows[0]["kept_for"] else []


def _bots_seats(table: Snapshot) -> dict[str, tuple[str, str, bool]]:
    """For each bot's seat: its name, its partner's if it has one, and whether it is on a nil."""
    assert table.state is not None
    board = table.state.round.board

    def name_at(seat: Seat) -> str:
        person = table.people[seat]
        return person.name if person else bot_name(table.level_of(seat), seat)

    is_solo = table.setup.rules.variant == "solo"
    return {
        SEAT_LETTERS[seat]: (
            name_at(seat),
            "" if is_solo else name_at(partner_of(seat)),
            bool(bid_nil(board, seat)),
        )
        for seat in table.free_seats
    }

"""The people at a table: their pages, keeping seats for those to come, and adding them after."""

from django import forms
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from community.invitations import invite_to_seat
from community.nudges import nudge
from community.presence import friends_now
from frontend.accounts.keys import page_of, person_with
from frontend.accounts.names import ShownNameField
from frontend.accounts.visitors import signed_in
from frontend.answers import button
from frontend.coach.reviews import games_at
from frontend.errors.throttle import INVITATIONS
from frontend.friends.between import between
from gameplay.models import Player
from gameplay.models.player import LONGEST_NAME
from gameplay.tables import among_friends, host, store
from gameplay.tables.changes import change, open_snapshot
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import KeptFor
from spades.notation import SEAT_LETTERS, SEAT_NAMES
from spades.seats import Seat, partner_of


@never_cache
def seated_person(request: HttpRequest, table_id: str, letter: str) -> HttpResponse:
    """Lead from a name plate to the page of whoever has that seat."""
    table, seat = store.load(table_id), _seat(letter)
    person = table.people[seat] if table and seat is not None else None
    player = Player.objects.filter(pk=person.id).first() if person else None
    if table is None or player is None or not table.admits(request.user.pk):
        raise Http404
    return redirect(f"{page_of(player)}?table={table_id}")


@login_required
@never_cache
def played_with(request: HttpRequest, table_id: str) -> HttpResponse:
    """The part of the score sheet that lists the other people in the visitor's game."""
    player = signed_in(request)
    game = games_at(request, table_id).filter(participants__player=player).first()
    others = Player.objects.filter(parts__game=game).exclude(pk=player.pk) if game else ()
    context = {"people": [between(player, other) for other in others], "table_id": table_id}
    return render(request, "frontend/tables/played_with.html", context)


@login_required
@never_cache
def seats(request: HttpRequest, table_id: str) -> HttpResponse:
    """The part of the waiting room in which seats are kept, and friends are invited."""
    player, table = signed_in(request), open_snapshot(table_id)
    own = table.seat_of(player.pk)
    if own is None or not among_friends.may_arrange(table, own):
        return render(request, "frontend/tables/seats.html")
    has_teams = table.setup.rules.variant != "solo"

    def described(seat: Seat) -> tuple[str, str]:
        role = ", your partner" if seat == partner_of(own) else ", against you"
        return SEAT_LETTERS[seat], SEAT_NAMES[seat] + role * has_teams

    free = sorted(
        set(table.free_seats) - table.kept_for.keys(), key=lambda at: at != partner_of(own)
    )
    known = table.expected_ids
    context = {
        "table": table,
        "kept": [(*described(seat), one) for seat, one in table.kept_for.items()],
        "free": list(map(described, free)),
        "friends": [one for one in friends_now(player) if one.player.pk not in known],
        "longest": LONGEST_NAME,
    }
    return render(request, "frontend/tables/seats.html", context)


@login_required
@button("lobby")
def keep(request: HttpRequest, table_id: str) -> str:
    """Keep a seat for the `friend` who is named, or else for whoever is called `name`."""
    player, seat = signed_in(request), _seat(request.POST.get("seat", ""))
    INVITATIONS.spend(request)
    if key := request.POST.get("friend"):
        friend = person_with(key)
        invite_to_seat(player, friend, table_id, seat)
        return f"{friend.name} is invited."
    field = ShownNameField(
        max_length=LONGEST_NAME, error_messages={"required": "Type a name first."}
    )
    try:
        whom = KeptFor(field.clean(request.POST.get("name")))
    except forms.ValidationError as error:
        raise RefusedError("malformed", error.messages[0].removesuffix(".")) from None
    host.announce_from_page(
        change(table_id, lambda at: among_friends.keep_seat(at, at.seat_of(player.pk), seat, whom))
    )
    return f"A seat is kept for {whom.name}. Send them the link."


@login_required
@button("lobby")
def stop_keeping(request: HttpRequest, table_id: str) -> str:
    player, seat = signed_in(request), _seat(request.POST.get("seat", ""))
    if seat is None:
        raise RefusedError("malformed", "name the seat as N, E, S or W")
    whom = open_snapshot(table_id).kept_for.get(seat)
    host.announce_from_page(
        change(table_id, lambda at: among_friends.stop_keeping(at, at.seat_of(player.pk), seat))
    )
    if whom and whom.id:
        nudge(whom.id)
    return "The seat is no longer kept."


def _seat(letter: str) -> Seat | None:
    return SEAT_LETTERS.index(letter) if letter in SEAT_LETTERS else None

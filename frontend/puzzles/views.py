"""The puzzles' page. It is given the answer only once the visitor's attempt is stored."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from frontend.accounts.visitors import known_player, player_or_new_guest
from frontend.analysis.links import link_to
from frontend.errors.refusals import as_sentence
from frontend.errors.throttle import PUZZLES
from gameplay.coach.aims import OWN_NIL
from gameplay.coach.facts import Facts
from gameplay.coach.moves import legal_moves, read_position, show_move, write_move
from gameplay.models import Puzzle, PuzzleAttempt
from gameplay.puzzles import explaining, solving
from gameplay.puzzles.themes import THEMES
from spades.cards import SUITS
from spades.errors import IllegalMoveError
from spades.notation import SEAT_LETTERS, show_card
from spades.position import Position
from spades.seats import SEATS, bidding_order
from spades.tricks import Trick


def _chosen_theme(request: HttpRequest) -> str:
    theme = request.GET.get("theme", "").strip().lower()
    return theme if theme in THEMES else ""


def _link(request: HttpRequest, route: str, *args: str) -> str:
    """The page's address, with the theme that the visitor is keeping to."""
    theme = _chosen_theme(request)
    return reverse(route, args=args, query={"theme": theme} if theme else None)


@never_cache
def next_one(request: HttpRequest) -> HttpResponse:
    theme = _chosen_theme(request)
    if found := solving.next_puzzle(known_player(request), theme):
        return redirect(_link(request, "puzzle", found.key))
    return render(request, "frontend/puzzles/none_left.html", {"chosen": theme})


@never_cache
def puzzle(request: HttpRequest, key: str) -> HttpResponse:
    found, error = solving.find_puzzle(key), ""
    if found is None:
        raise Http404
    if request.method == "POST":
        player = player_or_new_guest(request)
        PUZZLES.spend(request)
        try:
            solving.answer(found, player, _posted_move(request))
            return redirect(_link(request, "puzzle", key))
        except IllegalMoveError as refusal:
            error = as_sentence(refusal)
    visitor, position = known_player(request), read_position(found.position)
    attempt = solving.attempt_at(found, visitor)
    context = {
        "error": error,
        "theme": THEMES[found.theme],
        "themes": THEMES,
        "chosen": _chosen_theme(request),
        "is_rated": found.owner_id is None,
        "rating": solving.solver_of(visitor).rating,
        "rules": position.rules,
        "link": request.build_absolute_uri(request.path),
        "next": _link(request, "puzzles"),
        "data": _for_scripts(found, position, attempt),
        "result": attempt and _result(found, position, attempt),
        "is_on_nil": found.theme == OWN_NIL,
        **_what_the_seat_knows(position),
    }
    return render(request, "frontend/puzzles/puzzle.html", context, status=400 if error else 200)


def _posted_move(request: HttpRequest) -> str:
    """The visitor's move, which is empty only if they have asked for the answer."""
    move = request.POST.get("move", "").strip().upper()
    if not move and "give_up" not in request.POST:
        raise IllegalMoveError("choose a move first")
    return move


def _names(position: Position) -> dict[str, str]:
    facts = Facts(position)
    return {SEAT_LETTERS[seat]: "You" if seat == facts.seat else facts.name(seat) for seat in SEATS}


def _for_scripts(
    found: Puzzle, position: Position, attempt: PuzzleAttempt | None
) -> dict[str, Any]:
    order = bidding_order(position.dealer, by_side=position.rules.bids_by_side)
    *finished, _ = tricks = position.tricks_so_far
    return {
        "position": found.position,
        "names": _names(position),
        "bidders": [SEAT_LETTERS[seat] for seat in order],
        "leader": SEAT_LETTERS[tricks[0].leader],
        "takers": [SEAT_LETTERS[trick.winner or 0] for trick in finished],
        "is_bidding": position.is_bidding,
        "legal": [write_move(position, move) for move in legal_moves(position)],
        "result": attempt
        and {
            "move": attempt.move,
            "answers": found.answers,
            "answer": explaining.answer_for(found, attempt.move),
        },
    }


def _what_the_seat_knows(position: Position) -> dict[str, Any]:
    """The tricks so far, with a column for each seat from the solver's, and the voids shown."""
    seats = [(position.seat + step) % len(SEATS) for step in SEATS]
    facts, names = Facts(position), _names(position)

    def cells(trick: Trick) -> list[dict[str, Any]]:
        return [
            {
                "card": show_card(
                    trick.cards[(seat - trick.leader) % len(SEATS)], position.rules.pack
                ),
                "led": seat == trick.leader,
                "won": seat == trick.winner,
            }
            for seat in seats
        ]

    needs = (
        []
        if position.is_bidding
        else [facts.tricks_needed(facts.seat), facts.tricks_needed(facts.rival)]
    )
    voids = [facts.void(seat, suit) for seat in seats[1:] for suit in SUITS]
    return {
        "is_bidding": position.is_bidding,
        "is_last_round": 0 < position.rules.round_limit <= position.standing.rounds_played + 1,
        "columns": [names[SEAT_LETTERS[seat]] for seat in seats],
        "tricks": list(map(cells, facts.tricks[:-1])),
        "needs": " ".join(filter(None, needs)),
        "voids": " ".join(filter(None, voids)),
    }


def _result(found: Puzzle, position: Position, attempt: PuzzleAttempt) -> dict[str, Any]:
    return {
        "attempt": attempt,
        "is_latest": solving.gave_present_rating(attempt),
        "answer": show_move(position, explaining.answer_for(found, attempt.move)),
        "equals": explaining.equal_answers(found, attempt.move),
        "played": found.played and show_move(position, found.played),
        "tried": attempt.move and show_move(position, attempt.move),
        "reason": explaining.reason_for(found, attempt.move),
        "comparison": explaining.comparison(found, attempt.move),
        "rating": found.rating,
        "board": link_to(found.position),
    }

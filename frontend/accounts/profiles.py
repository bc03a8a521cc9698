"""Profiles and the leaderboard."""

from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from community.challenges import objection_to_challenging
from community.records import record_with, records_of
from frontend.accounts.keys import page_of, person_with
from frontend.accounts.progress import progress_of
from frontend.accounts.visitors import known_player, signed_in
from frontend.friends.between import between
from gameplay.accounts.costliest_habit import costliest_habit
from gameplay.accounts.history import past_games, record_of, unmarked_guest_changes
from gameplay.accounts.luck import luck_of
from gameplay.accounts.partner import learned_of
from gameplay.coach.reviews import key_of
from gameplay.daily.results import streak_of
from gameplay.models import Participant, Player
from gameplay.puzzles.solving import solver_of
from gameplay.rounds.store import read_rounds
from gameplay.statistics.ratings import GAMES_TO_BE_RANKED, leaders, rank_of
from spades.seats import SEATS, partner_of, side_of

_GAMES_A_PAGE, _LEADERS_SHOWN, _PEOPLE_SHOWN = 15, 50, 10


@login_required
@never_cache
def own_profile(request: HttpRequest) -> HttpResponse:
    player = signed_in(request)
    page = Paginator(past_games(player), _GAMES_A_PAGE).get_page(request.GET.get("page"))
    has_friends = player.friendships.exists()
    games = [
        {
            "part": part,
            "key": key_of(part.game),
            "how": _how_it_ended(part),
            "may_challenge": has_friends and not objection_to_challenging(part.game),
            **_company(part),
        }
        for part in page
    ]
    return _profile(
        request,
        player,
        is_own=True,
        page=page,
        games=games,
        people=records_of(player, _PEOPLE_SHOWN),
        has_notices=player.actions.exists(),
        uncounted=unmarked_guest_changes(player),
        habit=costliest_habit(player),
        progress=progress_of(player),
        learned=learned_of(player),
        luck=luck_of(player),
        streak=streak_of(player),
        puzzle_rating=solver_of(player).rating,
        puzzles_solved=player.puzzle_attempts.filter(is_solved=True).count(),
    )


def public_profile(request: HttpRequest, name: str) -> HttpResponse:
    """Show an account's statistics to anyone. Its games, and who was in them, stay private."""
    player = Player.objects.named(name)
    if player is None or player.is_guest or player.is_closed:
        raise Http404
    return _profile(request, player, **_seen_by_visitor(request, player))


def by_key(request: HttpRequest, key: str) -> HttpResponse:
    """A guest's page has no figures. It is there so that they can be blocked or reported."""
    player = person_with(key)
    if not player.is_guest:
        return redirect(page_of(player))
    context = {"player": player, **_seen_by_visitor(request, player)}
    return render(request, "frontend/accounts/guest.html", context)


def _seen_by_visitor(request: HttpRequest, player: Player) -> dict[str, object]:
    visitor = known_player(request)
    if visitor is None or visitor == player:
        return {}
    return {"between": between(visitor, player), "together": record_with(visitor, player)}


def _profile(request: HttpRequest, player: Player, **more: object) -> HttpResponse:
    record = record_of(player)
    context = {"player": player, "record": record, "rank": rank_of(player), **more}
    context["bags_a_round"] = record.bags / record.rounds if record.rounds else 0
    return render(request, "frontend/accounts/profile.html", context)


def _how_it_ended(part: Participant) -> str:
    """The words after "Won" or "Lost", if sets or a Boston ended the game whatever the score."""
    game, rules = part.game, part.game.rulebook
    if game.winner is None or not (rules.sets_to_lose or rules.boston):
        return ""
    _, last = next(read_rounds(game.rounds.order_by("-number")[:1]))
    match last.round.standing_after.ending(rules):
        case "sets":
            return "by sets"
        case "boston":
            return "with a Boston" if part.result == "won" else "to a Boston"
    return ""


def _company(part: Participant) -> dict[str, str]:
    names = {other.seat: other.player.name for other in part.game.participants.all()}
    rules = part.game.rulebook
    against = [seat for seat in SEATS if side_of(rules, seat) != side_of(rules, part.seat)]
    opponents = [names[seat] for seat in against if seat in names]
    if bots := len(against) - len(opponents):
        opponents.append("a bot" if bots == 1 else f"{part.game.level.title()} bots")
    partner = "" if rules.variant == "solo" else names.get(partner_of(part.seat), "a bot")
    return {"partner": partner, "opponents": " and ".join(opponents)}


def leaderboard(request: HttpRequest) -> HttpResponse:
    player = known_player(request)
    context = {
        "leaders": leaders()[:_LEADERS_SHOWN],
        "games_needed": GAMES_TO_BE_RANKED,
        "rank": player and rank_of(player),
    }
    return render(request, "frontend/accounts/leaderboard.html", context)

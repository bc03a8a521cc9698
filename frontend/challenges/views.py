from dataclasses import dataclass
from itertools import zip_longest

from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache

from community import challenges
from community.friends import friends_of
from community.models import Challenge
from frontend.accounts.keys import person_with
from frontend.accounts.visitors import for_accounts, signed_in
from frontend.answers import button
from frontend.coach.reviews import games_at, reviewed_game
from frontend.errors.refusals import as_sentence
from frontend.errors.throttle import INVITATIONS
from frontend.tables.opening import make_room
from gameplay.coach.reviews import key_of, records_of
from gameplay.models import Game, Player
from spades.board import BLIND_NIL, BLIND_SIX, NIL
from spades.seats import SOUTH, side_of

_for_friends = for_accounts("A challenge is between friends, who need accounts.")
_BID_NAMES = {NIL: "nil", BLIND_NIL: "blind nil", BLIND_SIX: "blind six"}


@dataclass(frozen=True)
class _Round:
    bid: str
    tricks: int
    ours: int
    theirs: int


@dataclass(frozen=True)
class _Result:
    player: Player
    game: Game
    rounds: list[_Round]

    @property
    def review(self) -> str:
        return key_of(self.game) if self.game.has_review else ""

    @property
    def has_won(self) -> bool:
        return self.game.winner == side_of(self.game.rulebook, SOUTH)

    @property
    def standing(self) -> tuple[bool, bool, int]:
        """Finishing comes first, then winning, then the lead."""
        lead = self.rounds[-1].ours - self.rounds[-1].theirs if self.rounds else 0
        return self.game.winner is not None, self.has_won, lead


def _result(player: Player, game: Game) -> _Result:
    side, rounds = side_of(game.rulebook, SOUTH), []
    for record in records_of(game):
        played, after = record.round, record.round.standing_after
        bid = played.bid_of(SOUTH) if played.has_bidding else None
        name = "" if bid is None else _BID_NAMES.get(bid, str(bid))
        rounds.append(
            _Round(name, played.tricks_of(SOUTH), after.scores[side], after.best_besides(side))
        )
    return _Result(player, game, rounds)


@_for_friends
@never_cache
def choose_friend(request: HttpRequest, key: str) -> HttpResponse:
    if request.method == "POST":
        return _send(request, key=key)
    player, game = signed_in(request), reviewed_game(key)
    if not player.parts.filter(game=game).exists():
        raise Http404
    objection = challenges.objection_to_challenging(game)
    sent = dict(game.challenges.values_list("receiver", "pk"))
    context = {
        "result": _result(player, game),
        "objection": objection and as_sentence(objection),
        "friends": [(friend, sent.get(friend.pk)) for friend in friends_of(player)],
    }
    return render(request, "frontend/challenges/choose_friend.html", context)


@button("friends")
def _send(request: HttpRequest, key: str) -> str:
    friend = person_with(request.POST.get("friend", ""))
    INVITATIONS.spend(request)
    challenges.challenge(signed_in(request), friend, reviewed_game(key))
    return f"You have challenged {friend.name}."


@never_cache
def from_table(request: HttpRequest, table_id: str) -> HttpResponse:
    """Lead from the end of a game to its challenge, or to the choice of whom to challenge."""
    if played_here := Challenge.objects.filter(table_id=table_id).first():
        return redirect("challenge", played_here.pk)
    own = games_at(request, table_id).filter(participants__player=request.user.pk or 0)
    if game := own.exclude(winner=None).first():
        return redirect("challenge-to", key_of(game))
    raise Http404


@_for_friends
@never_cache
def challenge_page(request: HttpRequest, number: int) -> HttpResponse:
    player = signed_in(request)
    one = get_object_or_404(Challenge, Q(sender=player) | Q(receiver=player), pk=number)
    first = _result(one.sender, one.game)
    context: dict[str, object] = {"challenge": one, "first": first}
    if one.reply and one.has_ended:
        challenges.note_result_seen(one, player)
        second = _result(one.receiver, one.reply)
        best = max(first, second, key=lambda result: result.standing)
        context |= {
            "results": [first, second],
            "rounds": list(zip_longest(first.rounds, second.rounds)),
            "winner": None if first.standing == second.standing else best.player,
        }
    return render(request, "frontend/challenges/challenge.html", context)


@_for_friends
@button("friends")
def play(request: HttpRequest, number: int) -> HttpResponse:
    one = get_object_or_404(Challenge, pk=number, receiver=signed_in(request))
    if one.has_ended:
        return redirect("challenge", number)
    make_room(request)
    return redirect("table", challenges.take_up(one))


@_for_friends
@button("friends")
def decline(request: HttpRequest, number: int) -> str:
    challenges.decline(get_object_or_404(Challenge, pk=number, receiver=signed_in(request)))
    return ""

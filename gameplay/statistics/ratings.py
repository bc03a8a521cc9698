"""Ratings by OpenSkill. Bots have fixed ones, which anchor everyone else's."""

from collections.abc import Mapping
from itertools import chain
from typing import NamedTuple

from django.db import connection
from django.db.models import F, Q, QuerySet
from django.db.models.functions import Coalesce
from openskill.models import PlackettLuce, PlackettLuceRating

from gameplay.models import Game, Participant, Player, StoredRound, StoredSeat
from gameplay.models.player import Rating
from gameplay.statistics.chosen_company import is_among_chosen_company
from gameplay.system import sql
from spades.rules import SHORT_GAME, Rules
from spades.seats import Seat, Side, seats_of, side_of
from spades.standing import Standing

GAMES_TO_BE_RANKED = 5

_MODEL = PlackettLuce()
# Under this model, a gap of 1.8 a seat is the 65% by which Strong beats Casual, and one of
# 3.8 is Expert's margin over Strong.
_BOT_SKILL = {"casual": 23.2, "strong": 25.0, "expert": 28.8}
_BOT_UNCERTAINTY = 1.0
_NEWCOMER = 1000
_POINTS_A_SKILL = 20
_IN_A_SEAT = f"""
    SELECT seat.player_id, seat.substituted
    FROM {StoredSeat._meta.db_table} AS seat
    JOIN {StoredRound._meta.db_table} AS played ON played.id = seat.round_id
    WHERE played.game_id = %s AND seat.seat = %s
"""  # noqa: S608


class _Attendance(NamedTuple):
    came_late: bool
    played_most: bool


def can_be_rated(rules: Rules) -> bool:
    """Whether a game under these rules is long enough to be rated.

    A shorter game is mostly luck, so it would be a cheap way to beat Expert.
    """
    is_long = rules.goal >= SHORT_GAME.goal and rules.floor <= SHORT_GAME.floor
    return is_long and not rules.round_limit and rules.sets_to_lose != 1


def leaders() -> QuerySet[Player]:
    """The accounts that are ranked, in order of `Player.ranked`."""
    accounts = Player.objects.in_good_standing().filter(is_guest=False)
    ranked: QuerySet[Player] = accounts.alias(
        figure=Coalesce("ranked_rating", "rating"),
        games=Coalesce("ranked_rated_games", "rated_games"),
    )
    return ranked.filter(Q(games__gte=GAMES_TO_BE_RANKED)).order_by(F("figure").desc(), "pk")


def rank_of(player: Player) -> int | None:
    if not leaders().filter(pk=player.pk).exists():
        return None
    figure = player.ranked.rating
    ahead = Q(figure__gt=figure) | Q(figure=figure, pk__lt=player.pk)
    return leaders().filter(ahead).count() + 1


def joined(earlier: Rating, since: Rating) -> Rating:
    """The earlier rating, moved by as much as the other has moved from a newcomer's."""
    if not since.rated_games:
        return earlier
    figure = earlier.rating + since.rating - _NEWCOMER
    uncertainty = min(earlier.uncertainty, since.uncertainty)
    skill = (figure - _NEWCOMER) / _POINTS_A_SKILL + 3 * uncertainty
    return Rating(skill, uncertainty, figure, earlier.rated_games + since.rated_games)


def settle(game: Game, standing: Standing) -> None:
    """Record how a game ended for each person. Call this inside a transaction.

    Quitting saves nobody: an abandoned game is lost by the side that was behind, and won by
    neither. Nor is a win earned by someone whom a bot replaced in most rounds. Someone who took
    over a bot's seat for less than half the game is not rated.
    """
    parts = {part.seat: part for part in sql.find_all(Participant, {"game_id": game.pk})}
    # Players are always locked in the same order, so that two games' ends cannot deadlock.
    ids = sorted({part.player_id for part in parts.values()})
    by_id = {pk: one for pk in ids for one in sql.find_all(Player, {"id": pk}, locking=True)}
    attended = {seat: _attendance(part) for seat, part in parts.items()}
    players = {
        seat: by_id[part.player_id] for seat, part in parts.items() if not attended[seat].came_late
    }
    ratings = _both_ratings_after(game, players, standing) if game.is_rated else {}

    for seat, part in parts.items():
        side = side_of(game.rulebook, seat)
        part.score, part.opposing_score = standing.scores[side], standing.best_besides(side)
        lost = _has_lost(game, standing, side)
        if seat in ratings and (lost or (game.winner == side and attended[seat].played_most)):
            player = players[seat]
            before = player.rating
            sql.save(player, *player.set_ratings(*ratings[seat]))
            part.rating_change = player.rating - before
        sql.save(part, "score", "opposing_score", "rating_change")


def _has_lost(game: Game, standing: Standing, side: Side) -> bool:
    """Sets and a Boston can give the game to the side with the lower score."""
    if game.winner is not None:
        return game.winner != side
    return standing.scores[side] < standing.best_besides(side)


def _both_ratings_after(
    game: Game, players: Mapping[Seat, Player], standing: Standing
) -> dict[Seat, tuple[Rating, Rating]]:
    """Each seat's overall rating, and the one for the leaderboard."""
    overall = {seat: player.overall for seat, player in players.items()}
    ranked = {seat: player.ranked for seat, player in players.items()}
    after = _ratings_after(game, overall, standing)
    if not is_among_chosen_company(game, players):
        ranked = after if ranked == overall else _ratings_after(game, ranked, standing)
    return {seat: (after[seat], ranked[seat]) for seat in players}


def _ratings_after(
    game: Game, ratings: Mapping[Seat, Rating], standing: Standing
) -> dict[Seat, Rating]:
    def before(seat: Seat) -> PlackettLuceRating:
        if seat in ratings:
            return _MODEL.rating(ratings[seat].skill, ratings[seat].uncertainty)
        return _MODEL.rating(_BOT_SKILL[game.level_of(seat, ratings)], _BOT_UNCERTAINTY)

    sides = [seats_of(game.rulebook, side) for side in range(game.rulebook.sides)]
    teams = [list(map(before, seats)) for seats in sides]
    lost = [_has_lost(game, standing, side) for side in range(len(sides))]
    rated = _MODEL.rate(teams, ranks=list(map(float, lost)))
    return {
        seat: _shown(ratings[seat], new, lost=lost[side_of(game.rulebook, seat)])
        for seat, new in zip(chain(*sides), chain(*rated), strict=True)
        if seat in ratings
    }


def _attendance(part: Participant) -> _Attendance:
    with connection.cursor() as cursor:
        cursor.execute(_IN_A_SEAT, [part.game_id, part.seat])
        rounds = cursor.fetchall()
    own = sum(player_id == part.player_id for player_id, _ in rounds)
    replaced = sum(substituted for _, substituted in rounds)
    return _Attendance(came_late=2 * own < len(rounds), played_most=2 * replaced <= len(rounds))


def _shown(old: Rating, new: PlackettLuceRating, *, lost: bool) -> Rating:
    """The figure shown is cautious: three uncertainties below the skill."""
    figure = round(new.ordinal(alpha=_POINTS_A_SKILL, target=_NEWCOMER))
    if lost:  # A newcomer's uncertainty may shrink by more than an expected loss costs.
        figure = min(figure, old.rating)
    return Rating(new.mu, new.sigma, figure, old.rated_games + 1)

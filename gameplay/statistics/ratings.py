"""Ratings by OpenSkill. Bots have fixed ones, which anchor everyone else's."""

from itertools import chain
from typing import NamedTuple

from django.db import connection
from django.db.models import Q, QuerySet
from openskill.models import PlackettLuce, PlackettLuceRating

from gameplay.models import Game, Participant, Player, StoredRound, StoredSeat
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
    ranked = Player.objects.filter(
        is_guest=False, is_active=True, rated_games__gte=GAMES_TO_BE_RANKED
    )
    return ranked.order_by("-rating", "pk")


def rank_of(player: Player) -> int | None:
    if not leaders().filter(pk=player.pk).exists():
        return None
    ahead = Q(rating__gt=player.rating) | Q(rating=player.rating, pk__lt=player.pk)
    return leaders().filter(ahead).count() + 1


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
    ratings = _ratings_after(game, players, standing)

    for seat, part in parts.items():
        side = side_of(game.rulebook, seat)
        part.score, part.opposing_score = standing.scores[side], standing.best_besides(side)
        lost = _has_lost(game, standing, side)
        is_rated = seat in players and not game.hints
        if is_rated and (lost or (game.winner == side and attended[seat].played_most)):
            part.rating_change = _save_rating(players[seat], ratings[seat], lost)
        sql.save(part, "score", "opposing_score", "rating_change")


def _has_lost(game: Game, standing: Standing, side: Side) -> bool:
    """Sets and a Boston can give the game to the side with the lower score."""
    if game.winner is not None:
        return game.winner != side
    return standing.scores[side] < standing.best_besides(side)


def _ratings_after(
    game: Game, players: dict[Seat, Player], standing: Standing
) -> dict[Seat, PlackettLuceRating]:
    def before(seat: Seat) -> PlackettLuceRating:
        if seat in players:
            return _MODEL.rating(players[seat].skill, players[seat].uncertainty)
        return _MODEL.rating(_BOT_SKILL[game.level_of(seat, players)], _BOT_UNCERTAINTY)

    sides = [seats_of(game.rulebook, side) for side in range(game.rulebook.sides)]
    teams = [list(map(before, seats)) for seats in sides]
    ranks = [float(_has_lost(game, standing, side)) for side in range(len(sides))]
    rated = _MODEL.rate(teams, ranks=ranks)
    return dict(zip(chain(*sides), chain(*rated), strict=True))


def _attendance(part: Participant) -> _Attendance:
    with connection.cursor() as cursor:
        cursor.execute(_IN_A_SEAT, [part.game_id, part.seat])
        rounds = cursor.fetchall()
    own = sum(player_id == part.player_id for player_id, _ in rounds)
    replaced = sum(substituted for _, substituted in rounds)
    return _Attendance(came_late=2 * own < len(rounds), played_most=2 * replaced <= len(rounds))


def _save_rating(player: Player, new: PlackettLuceRating, lost: bool) -> int:
    """Save the player's new rating, and return the change in the figure shown.

    That figure is cautious: three uncertainties below the skill.
    """
    before = player.rating
    player.skill, player.uncertainty = new.mu, new.sigma
    player.rating = round(new.ordinal(alpha=_POINTS_A_SKILL, target=_NEWCOMER))
    if lost:  # A newcomer's uncertainty may shrink by more than an expected loss costs.
        player.rating = min(player.rating, before)
    player.rated_games += 1
    sql.save(player, "skill", "uncertainty", "rating", "rated_games")
    return player.rating - before

"""How a finished attempt went: beside the bots, among the day's players, and over the days."""

from dataclasses import dataclass, replace
from datetime import timedelta

from django.db.models import Count, F, Q
from django.utils import timezone

from bidding.curves.model import shipped_model
from gameplay.bots.counting import equals, turn_of
from gameplay.coach.moves import before_move, show_move, write_move
from gameplay.coach.verdicts import coach_with
from gameplay.daily import deals
from gameplay.models import DailyAttempt, Player
from spades.cards import holds
from spades.round import Round
from spades.seats import SEATS, SOUTH


@dataclass(frozen=True)
class Parting:
    """A move of the player's, and the one that Expert makes in its place."""

    index: int
    """Its place among all the attempt's moves."""
    trick: int
    """Counted from 1. It is 0 for the bid."""
    yours: str
    experts: str
    is_worse: bool
    """Whether the coach, which searches deeper than Expert, finds a clear loss in it."""
    reason: str = ""


def partings(attempt: DailyAttempt) -> list[list[Parting]]:
    """For each deal, the bid if Expert's differs, and the first card that does."""
    return [
        _partings(played, attempt.claims[before], before * len(attempt.moves[0]))
        for before, played in enumerate(deals.rounds_of(attempt))
    ]


def _partings(played: Round, claimed_at: int | None, start: int) -> list[Parting]:
    expert, coach, found = deals.bot_of("expert"), coach_with(shipped_model()), []
    for index in range(len(SEATS) + (len(played.plays) if claimed_at is None else claimed_at)):
        before, move = before_move(played, index)
        if before.turn != SOUTH:
            continue
        position = before.position()
        experts = expert.bid(position).call.bid if before.is_bidding else expert.play(position).card
        yours, its = (show_move(position, write_move(position, one)) for one in (move, experts))
        if before.is_bidding and move != experts:
            cost = coach.weigh_bids(position).cost
            found.append(Parting(start + index, 0, yours, its, cost(move) > cost(experts)))
        elif not before.is_bidding and not holds(equals(turn_of(position.view), experts), move):
            verdict, trick = coach.weigh_cards(position), index // len(SEATS)
            is_worse = verdict.cost(move) > verdict.cost(experts)
            reason = replace(verdict, card=experts).reason if is_worse else ""
            return [*found, Parting(start + index, trick, yours, its, is_worse, reason)]
    return found


def place_of(attempt: DailyAttempt) -> tuple[int, int]:
    """The attempt's place, which equal scores share, and how many it is among.

    One that was finished after its day is given the place that it would have had.
    """
    others = attempt.daily.attempts.filter(is_ranked=True).exclude(pk=attempt.pk)
    counts = others.aggregate(ahead=Count("pk", filter=Q(score__gt=attempt.score)), all=Count("pk"))
    return counts["ahead"] + 1, counts["all"] + 1


def streak_of(player: Player) -> int:
    """The days in a row, up to today or yesterday, whose deals were begun on time and finished."""
    on_time = player.daily_attempts.filter(score__isnull=False, started_at__date=F("daily"))
    days, today = set(on_time.values_list("daily", flat=True)), timezone.now().date()
    latest, streak = today if today in days else today - timedelta(days=1), 0
    while latest - timedelta(days=streak) in days:
        streak += 1
    return streak

"""How a finished attempt went: beside the bots, among the day's players, and over the days."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from datetime import date, timedelta

from django.db.models import Count, F, Q
from django.utils import timezone

from bidding.curves.model import shipped_model
from gameplay.bots.bot import level_bot
from gameplay.bots.counting import equals, turn_of
from gameplay.coach.moves import before_move, show_move, write_move
from gameplay.coach.verdicts import coach_with
from gameplay.daily import deals
from gameplay.models import DailyAttempt, DailyDeal, Player
from gameplay.system import processes
from gameplay.work import queue
from gameplay.work.doing import BusyError
from spades.cards import holds
from spades.seats import SEATS, SOUTH

_LAST_COMMITS = timedelta(minutes=1)
"""An attempt that ended just before midnight may be committed just after."""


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
    kept = kept_partings(attempt)
    return kept + [_partings(attempt, before) for before in range(len(kept), len(attempt.moves))]


def kept_partings(attempt: DailyAttempt) -> list[list[Parting]]:
    """The `partings` of the deals that have been worked out so far."""
    return [[Parting(**one) for one in of_deal] for of_deal in attempt.partings or ()]


def ask_for_result(attempt: DailyAttempt) -> None:
    """Have the bots' lines and the partings worked out and kept, unless they are already.

    A server queues that, and raises BusyError if it cannot. Any other program does it now.
    """
    if attempt.daily.by_level and len(attempt.partings or ()) == deals.DEALS:
        return
    if processes.are_separate():
        queue.for_a_page(_work_on_result, attempt.pk)
    else:
        queue.to_the_end(_work_on_result, attempt.pk)
        attempt.refresh_from_db()
        attempt.daily.refresh_from_db()


def get_result_ready(attempt_id: int) -> None:
    """Have a server begin on the result of an attempt that has just ended, before its page asks."""
    if processes.are_separate():
        with suppress(BusyError):
            queue.for_a_page(_work_on_result, attempt_id)


def _work_on_result(attempt_id: int) -> bool:
    attempts = DailyAttempt.objects.filter(pk=attempt_id, score__isnull=False)
    if (attempt := attempts.first()) is None:
        return False
    deals.played_by(attempt.daily, deals.PARTNER)
    found = list(attempt.partings or ())
    if len(found) < deals.DEALS:
        found.append(list(map(asdict, _partings(attempt, len(found)))))
        attempts.update(partings=found)
    return len(found) < deals.DEALS


def _partings(attempt: DailyAttempt, earlier_deals: int) -> list[Parting]:
    played = deals.dealt(attempt.daily, earlier_deals + 1, attempt.moves[earlier_deals])
    claimed_at, start = attempt.claims[earlier_deals], earlier_deals * len(attempt.moves[0])
    expert, coach, found = level_bot("expert"), coach_with(shipped_model()), []
    for index in range(len(SEATS) + (len(played.plays) if claimed_at is None else claimed_at)):
        before, move = before_move(played, index)
        if before.turn != SOUTH:
            continue
        position = before.position()
        experts = expert.bid(position).call.bid if before.is_bidding else expert.play(position).card
        yours, its = (show_move(position, write_move(position, one)) for one in (move, experts))
        if before.is_bidding and move != experts:
            cost = coach.weigh_bids(position).cost
            found.append(Parting(start + index, 0, yours, its, bool(cost(move) > cost(experts))))
        elif not before.is_bidding and not holds(equals(turn_of(position.view), experts), move):
            verdict, trick = coach.weigh_cards(position), index // len(SEATS)
            is_worse = bool(verdict.cost(move) > verdict.cost(experts))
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


def finishers_of(days: Collection[date]) -> dict[date, int]:
    """How many finished each day's deals in time. A past day is counted once, and that is kept."""
    counts = {}
    for day, count in DailyDeal.objects.filter(pk__in=days).values_list("day", "finishers"):
        if count is None:
            count = DailyAttempt.objects.filter(daily=day, is_ranked=True).count()  # noqa: PLW2901
            if day < (timezone.now() - _LAST_COMMITS).date():
                DailyDeal.objects.filter(pk=day).update(finishers=count)
        counts[day] = count
    return counts


def streak_of(player: Player) -> int:
    """The days in a row, up to today or yesterday, whose deals were begun on time and finished."""
    on_time = player.daily_attempts.filter(score__isnull=False, started_at__date=F("daily"))
    days, today = set(on_time.values_list("daily", flat=True)), timezone.now().date()
    latest, streak = today if today in days else today - timedelta(days=1), 0
    while latest - timedelta(days=streak) in days:
        streak += 1
    return streak

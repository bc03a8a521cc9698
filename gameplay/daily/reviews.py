"""The coach's review of a day's deals, as a person or as Expert played them."""

from functools import lru_cache

from bidding.curves.model import shipped_model
from gameplay.bots.bot import level_bot
from gameplay.coach.analysis import Analyst, Json
from gameplay.coach.moves import before_move
from gameplay.daily import deals
from gameplay.models import DailyAttempt, DailyDeal
from gameplay.turns.round_record import BidNote, RoundRecord
from gameplay.work import queue
from spades.round import Round
from spades.seats import SOUTH

_DEALS_KEPT = 90


def records_of(attempt: DailyAttempt) -> list[RoundRecord]:
    """The finished deals, each on its own."""
    finished = zip(deals.rounds_of(attempt), attempt.claims, strict=False)
    return [
        RoundRecord(number, played, _notes(played, attempt.player_id), claimed_at=claimed_at)
        for number, (played, claimed_at) in enumerate(finished, 1)
    ]


def experts_records(daily: DailyDeal) -> list[RoundRecord]:
    rounds = enumerate(deals.played_by(daily, "expert"), 1)
    return [RoundRecord(number, played, _notes(played, None)) for number, played in rounds]


@lru_cache(maxsize=_DEALS_KEPT)
def _notes(played: Round, player_id: int | None) -> tuple[BidNote, ...]:
    """What each bot knew when it bid. It is not stored, since asking again gives the same."""

    def note(order: int) -> BidNote:
        before, _ = before_move(played, order)
        if before.turn == SOUTH and player_id:
            return BidNote(player_id=player_id)
        bot = level_bot(deals.level_at(before.turn))
        return BidNote.of(bot, bot.bid(before.position()))

    return tuple(map(note, range(len(played.bids))))


def experts_analysis(daily: DailyDeal) -> list[list[Json]]:
    return list(map(_analysis_of_bots, experts_records(daily)))


@lru_cache(maxsize=_DEALS_KEPT)
def _analysis_of_bots(record: RoundRecord) -> list[Json]:
    """This is quick, since only a person's moves are searched."""
    return list(Analyst(shipped_model()).moves(record))


def analysed_rounds(attempt: DailyAttempt) -> list[list[Json]]:
    """The deals of a finished attempt that are analysed so far. The rest are queued.

    Raises BusyError if the queue is full.
    """
    if len(attempt.analysis) < len(attempt.claims):
        queue.for_a_page(_analyse_a_deal, attempt.pk)
    return list(attempt.analysis)


def analyse_attempt(attempt_id: int) -> None:
    queue.to_the_end(_analyse_a_deal, attempt_id)


def _analyse_a_deal(attempt_id: int) -> bool:
    attempts = DailyAttempt.objects.filter(pk=attempt_id)
    attempt = attempts.first()
    if attempt is None or not (left := records_of(attempt)[len(attempt.analysis) :]):
        return False
    attempts.update(analysis=[*attempt.analysis, list(Analyst(shipped_model()).moves(left[0]))])
    return len(left) > 1

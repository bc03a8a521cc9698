"""The coach's review of a day's deals, as a person or as Expert played them."""

from bidding.curves.model import shipped_model
from gameplay.coach import background
from gameplay.coach.analysis import Analyst, Json
from gameplay.coach.moves import before_move
from gameplay.coach.reviews import analyse_with_pauses
from gameplay.daily import deals
from gameplay.models import DailyAttempt, DailyDeal
from gameplay.turns.round_record import BidNote, RoundRecord
from spades.round import Round
from spades.seats import SOUTH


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


def _notes(played: Round, player_id: int | None) -> tuple[BidNote, ...]:
    """What each bot knew when it bid. It is not stored, since asking again gives the same."""

    def note(order: int) -> BidNote:
        before, _ = before_move(played, order)
        if before.turn == SOUTH and player_id:
            return BidNote(player_id=player_id)
        bot = deals.bot_of(deals.level_at(before.turn))
        return BidNote.of(bot, bot.bid(before.position()))

    return tuple(map(note, range(len(played.bids))))


def experts_analysis(daily: DailyDeal) -> list[list[Json]]:
    """This is quick, since only a person's moves are searched."""
    return [list(Analyst(shipped_model()).moves(record)) for record in experts_records(daily)]


def analysed_rounds(attempt: DailyAttempt) -> list[list[Json]]:
    """Return the analysis of a finished attempt or, until it is made, nothing."""
    if not attempt.analysis:
        background.later(analyse_attempt, attempt.pk)
    return list(attempt.analysis)


def analyse_attempt(attempt_id: int) -> None:
    unanalysed = DailyAttempt.objects.filter(pk=attempt_id, analysis=[])
    if attempt := unanalysed.first():
        analyst = Analyst(shipped_model())
        unanalysed.update(
            analysis=[analyse_with_pauses(analyst, one) for one in records_of(attempt)]
        )

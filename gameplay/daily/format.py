"""The daily deal as a table's format."""

from functools import partial

from django.db import transaction

from gameplay.bots.bot import Bot, level_bot
from gameplay.daily import deals, results
from gameplay.models import DailyAttempt
from gameplay.system import sql
from gameplay.tables.formats import Format
from gameplay.tables.shuffling import Shuffle
from gameplay.tables.snapshot import Snapshot, Status
from gameplay.tables.state import TableState
from gameplay.turns.round_record import RoundRecord
from spades.round import Round
from spades.seats import Side


class DailyFormat(Format):
    """A table plays the day's deals to the last, and the score counts for a place that day.

    The attempt keeps every move, so its table may close and be opened again.
    """

    title = "the daily deal"
    refuses = frozenset(
        {"hint", "undo", "say", "sit", "remove", "shuffle", "start", "leave", "back", "rematch"}
        | {"swap", "substitute", "next", "pause", "resume"}
    )
    has_fixed_bots = True
    records_every_move = True

    def shuffles(self, table: Snapshot) -> tuple[Shuffle, None]:
        return deals.shuffle_of(DailyAttempt.objects.get(table=table.id).daily), None

    def winner(self, state: TableState) -> Side | None:
        """No score ends it early, and a tie does not play on."""
        if state.rounds_finished < deals.DEALS:
            return None
        ours, theirs = state.round.standing_after.scores
        return int(theirs > ours)

    def shows_seed(self, table: Snapshot) -> bool:
        return table.status == Status.OVER

    def record(self, before: Snapshot, after: Snapshot, finished: RoundRecord | None) -> Snapshot:
        if before.state is None or after.state is None or after.state.round is before.state.round:
            return after
        if (attempt := _attempt_at(after)) is None:
            return after
        attempt.moves = attempt.moves[: before.state.number - 1]
        if finished:
            attempt.moves.append(deals.moves_of(finished.round))
            attempt.claims.append(finished.claimed_at)
        if after.status == Status.OVER:
            ours, theirs = after.state.round.standing_after.scores
            attempt.score, attempt.is_ranked = ours - theirs, not attempt.daily.is_over
            transaction.on_commit(partial(results.get_result_ready, attempt.pk))
        else:
            attempt.moves.append(deals.moves_of(after.state.round))
        attempt.version += 1
        sql.save(attempt, "version", "moves", "claims", "score", "is_ranked")
        return after

    def finished_rounds(self, table: Snapshot, count: int) -> list[RoundRecord]:
        attempt = _attempt_at(table)
        rounds = deals.with_running_score(attempt)[:count] if attempt else []
        return [RoundRecord(number, played, ()) for number, played in enumerate(rounds, 1)]

    def fixed_bot(self, level: str, played: Round) -> tuple[Bot, Round]:
        return level_bot(level), deals.on_its_own(played)


def _attempt_at(table: Snapshot) -> DailyAttempt | None:
    return sql.find(DailyAttempt, {"table_id": table.id})

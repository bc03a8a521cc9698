"""An attempt as a table, so that the table's referee, views and page serve it too."""

from dataclasses import dataclass, replace
from datetime import date

from gameplay.daily import deals
from gameplay.models import DailyAttempt
from gameplay.round_record import BidNote, RoundRecord
from gameplay.tables.moves import Run
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Person, Setup, Snapshot
from gameplay.tables.state import TableState
from gameplay.turns.python import take_turn
from spades.seats import SEATS, SOUTH, Side
from spades.standing import Standing

_NEVER_REACHED = 10_000
SETUP = Setup(
    deals.RULES.model_copy(
        update={"goal": _NEVER_REACHED, "floor": -_NEVER_REACHED, "round_limit": deals.DEALS}
    ),
    deals.OPPONENTS,
    partner_level=deals.PARTNER,
)


class _Finished(TableState):
    @property
    def winner(self) -> Side:
        """A view needs a winner to be over, and here a tie does not play on."""
        ours, theirs = self.round.standing_after.scores
        return int(theirs > ours)


@dataclass(frozen=True)
class DailyTable:
    attempt: DailyAttempt
    snapshot: Snapshot
    finished: list[RoundRecord]
    """The finished deals, with the running score."""


def load(day: date, player_id: int | None) -> DailyTable:
    """Raises RefusedError if the player has not begun that day's deals."""
    attempts = DailyAttempt.objects.select_related("daily", "player")
    attempt = attempts.filter(daily=day, player=player_id or 0).first()
    if attempt is None:
        raise RefusedError("no_seat", "you have not begun that day's deals")
    return table_of(attempt)


def table_of(attempt: DailyAttempt) -> DailyTable:
    standing, finished = Standing(), []
    for number, alone in enumerate(deals.rounds_of(attempt) or [deals.dealt(attempt.daily, 1)], 1):
        played = replace(alone, standing=standing, rules=SETUP.rules)
        if played.is_over:
            finished.append(RoundRecord(number, played, ()))
            standing = played.standing_after
    notes = (BidNote(),) * len(played.bids)
    snapshot = Snapshot(
        str(attempt.daily_id),
        SETUP,
        tuple(Person.of(attempt.player) if seat == SOUTH else None for seat in SEATS),
        state=(_Finished if played.is_over else TableState)(played, number, notes),
        version=attempt.version,
        turn_version=attempt.version,
        shuffle=deals.shuffle_of(attempt.daily),
    )
    return DailyTable(attempt, snapshot, finished)


def move_bots(table: Snapshot) -> Run:
    """Every bot's move up to the player's turn, or the end of the last deal."""
    run = Run(table)
    while run.table.bot_to_move and run.state.number <= deals.DEALS:
        played = deals.on_its_own(run.state.round)
        move = take_turn(deals.bot_of(deals.level_at(played.turn)), played).move
        run = run.bid(move, BidNote()) if played.is_bidding else run.play(move)
    return run


def commit(before: DailyTable, run: Run) -> DailyTable | None:
    """Store the run and return the table after it, or None if the attempt has moved on."""
    attempt = before.attempt
    rounds = [record.round for record in before.finished]
    claims = list(attempt.claims)
    if run.finished:
        rounds.append(run.finished.round)
        claims.append(run.finished.claimed_at)
    columns: dict[str, object] = {"version": attempt.version + 1, "claims": claims}
    if len(rounds) == deals.DEALS:
        columns["score"] = sum(map(deals.score_of, rounds))
        columns["is_ranked"] = not attempt.daily.is_over
    else:
        rounds.append(run.state.round)
    columns["moves"] = list(map(deals.moves_of, rounds))
    if not DailyAttempt.objects.filter(pk=attempt.pk, version=attempt.version).update(**columns):
        return None
    return load(attempt.daily_id, attempt.player_id)

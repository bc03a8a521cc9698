"""The formats of an event's tables.

A table's finished deals are kept with its match, and become a stored game only once they may be
seen. So until then no review, flag, download or export can give a card away.
"""

from dataclasses import replace
from functools import partial

from django.db import transaction

from clubs.events.changes import note_change
from clubs.models import Event, Match
from gameplay.bots.bot import Bot, level_bot
from gameplay.system import sql
from gameplay.tables.formats import Format
from gameplay.tables.shuffling import Shuffle
from gameplay.tables.snapshot import Access, Setup, Snapshot, Status
from gameplay.tables.state import TableState
from gameplay.turns.round_record import RoundRecord
from spades.round import Round
from spades.rules import Rules
from spades.seats import Side
from spades.standing import Standing

EVENT, DUPLICATE = "event", "duplicate"

_EACH_DEAL_ALONE = {
    "bag_penalty": 0,
    "blind_nil": False,
    "blind_nil_pass": 0,
    "blind_six": False,
    "boston": False,
    "first_hand_bids_itself": False,
    "misdeal": False,
    "sets_to_lose": 0,
}
"""These would make a deal depend on the deals before it, or differ from table to table."""


class EventFormat(Format):
    title = "an event's table"
    refuses = frozenset(
        {"hint", "undo", "sit", "remove", "shuffle", "start", "rematch"}
        | {"swap", "substitute", "next", "pause", "resume"}
    )
    must_finish = True

    def shuffles(self, table: Snapshot) -> tuple[Shuffle, None]:
        return table.next_shuffle or Shuffle.new(), None

    def winner(self, state: TableState) -> Side | None:
        return state.winner

    def shows_seed(self, table: Snapshot) -> bool:
        return table.status == Status.OVER

    def record(self, before: Snapshot, after: Snapshot, finished: RoundRecord | None) -> Snapshot:
        is_limited = after.setup.rules != before.setup.rules
        if not (finished or is_limited):
            return after
        for match in sql.find_all(
            Match, {"table_id": after.id, "is_finished": False}, locking=True
        ):
            match.last_deal = after.setup.rules.round_limit
            if finished:
                match.deals.append(written(finished))
                match.margins.append(margin_of(finished.round))
                match.scores = list(finished.round.standing_after.scores)
                match.is_finished = after.status == Status.OVER
                match.winner = after.state.winner if after.state else None
            sql.save(match, "deals", "last_deal", "margins", "scores", "is_finished", "winner")
            transaction.on_commit(partial(note_change, match.event_id, is_due=match.is_finished))
        return after

    def finished_rounds(self, table: Snapshot, count: int) -> list[RoundRecord]:
        match = sql.find(Match, {"table_id": table.id})
        return [read(one, table.setup.rules) for one in match.deals[:count]] if match else []


class DuplicateFormat(EventFormat):
    """Every table has the same deals, and bots that answer the same play in the same way."""

    title = "duplicate"
    has_fixed_bots = True
    may_be_watched = False

    def winner(self, state: TableState) -> Side | None:
        """No score ends it early, and a tie does not play on."""
        if state.rounds_finished < state.round.rules.round_limit:
            return None
        ours, theirs = state.round.standing_after.scores
        return int(theirs > ours)

    def shows_seed(self, table: Snapshot) -> bool:  # noqa: ARG002
        return False

    def fixed_bot(self, level: str, played: Round) -> tuple[Bot, Round]:
        return level_bot(level), on_its_own(played)


def on_its_own(played: Round) -> Round:
    """The deal as the first of an ordinary game, so that the running score sways no bot."""
    return replace(played, standing=Standing(), rules=without_an_end(played.rules))


def without_an_end(rules: Rules) -> Rules:
    """The rules with the usual goal and floor, which one deal seldom reaches."""
    usual = Rules()
    return rules.model_copy(update={"goal": usual.goal, "floor": usual.floor, "round_limit": 0})


def rules_at_tables(event: Event, last_deal: int | None = None) -> Rules:
    rules = event.rulebook.model_dump()
    if event.is_duplicate:
        rules |= _EACH_DEAL_ALONE | {"goal": 10_000, "floor": -10_000}
    rules["round_limit"] = last_deal or event.deals or rules["round_limit"]
    return Rules(**rules)


def setup_of(event: Event) -> Setup:
    return Setup(
        rules_at_tables(event),
        event.level,
        Access.EVENT,
        event.clock,
        format=DUPLICATE if event.is_duplicate else EVENT,
        friendly=True,
    )


def margin_of(played: Round) -> int:
    ours, theirs = played.scores
    return int(ours.points - theirs.points)


def written(record: RoundRecord) -> dict[str, object]:
    state = TableState(record.round, record.number, record.notes, misdeals=record.misdeals)
    return state.to_json() | {"claimed_at": record.claimed_at}


def read(data: dict[str, object], rules: Rules) -> RoundRecord:
    state, claimed_at = TableState.from_json(data, rules), data["claimed_at"]
    assert claimed_at is None or isinstance(claimed_at, int)
    return RoundRecord(state.number, state.round, state.notes, False, claimed_at, state.misdeals)

"""Writing each `RoundRecord` to the database, and reading it back."""

import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import fields
from datetime import datetime

from django.db.models import QuerySet
from django.utils import timezone

from bidding.bis.success_curves import sequence_index
from gameplay.models import Game, StoredRound, StoredSeat
from gameplay.models.stored_round import HAND_BID_ITSELF, ZERO_WITHOUT_NIL
from gameplay.statistics.counter import Counter, count_later
from gameplay.statistics.measures import of_game, of_round, state_after
from gameplay.system import sql
from gameplay.turns.round_record import BidNote, RoundRecord
from spades.board import NIL
from spades.round import Round
from spades.seats import Seat, bidding_order, side_of
from spades.standing import Standing

_OF_A_NOTE = tuple(field.name for field in fields(BidNote))
_UPDATED_COLUMNS = (
    "explored",
    "substituted",
    "undone",
    "state",
    "played_at",
    "finished_at",
    "winner",
)


def store_rounds(
    records: Sequence[tuple[Game, RoundRecord]],
    finished_at: datetime | None = None,
    *,
    counts_later: bool = False,
) -> None:
    """Store the rounds in order, bring their games up to date, and count them for the dashboards.

    Call this inside a transaction, so that the counts always match the rounds. A table
    `counts_later`, so that it waits for no row that other tables use.
    """
    now = finished_at or timezone.now()
    counter = Counter()
    count = count_later if counts_later else counter.add
    seats: list[sql.Columns] = []
    for game, record in records:
        seats += _seats(sql.create(StoredRound, _round(game, record, now)), record)
        was = of_game(game, times=-1)
        _update_game(game, record, now)
        if game.source != Game.Source.REPLAYED:
            count(game, [*was, *of_game(game), *of_round(game, record)])
    sql.insert(StoredSeat, seats)
    for game in {game for game, _ in records}:
        sql.save(game, *_UPDATED_COLUMNS)
    if not counts_later:
        counter.save()


def fingerprint(label: str, played: Round) -> int:
    """A 64-bit hash of a round and its game's label, which finds a round imported twice.

    Rules at their defaults are left out, so that adding a rule changes no fingerprint.
    """
    content = [label, played.dealer, played.hands, played.bids, played.plays]
    content += [
        (played.standing.scores, played.standing.bags),
        played.rules.model_dump(exclude_defaults=True),
    ]
    if played.passes or any(played.standing.sets):
        content += [played.passed_by_seat, played.standing.sets]
    digest = hashlib.blake2b(json.dumps(content, sort_keys=True).encode(), digest_size=8)
    return int.from_bytes(digest.digest(), signed=True)


def _update_game(game: Game, record: RoundRecord, now: datetime) -> None:
    game.explored |= any(note.explored for note in record.notes)
    game.substituted |= record.substituted
    game.winner = record.round.standing_after.winner(record.round.rules)
    game.undone |= record.undone
    game.state = "" if game.undone else state_after(record)
    game.played_at = now
    game.finished_at = None if game.winner is None else now


def _round(game: Game, record: RoundRecord, now: datetime) -> sql.Columns:
    return {
        "game_id": game.pk,
        "number": record.number,
        "finished_at": now,
        "substituted": record.substituted,
        "undone": record.undone,
        "claimed_at": record.claimed_at,
        "misdeals": record.misdeals,
        "dealer": record.round.dealer,
        "plays": bytes(record.round.plays),
        "fingerprint": fingerprint(game.label, record.round),
        "plain_nils": record.has_plain_nils,
    }


def _seats(round_id: int, record: RoundRecord) -> Iterator[sql.Columns]:
    played = record.round
    for order, seat in enumerate(played.bidders):
        side = side_of(played.rules, seat)
        note = record.notes[order]
        yield dict(
            round_id=round_id,
            seat=seat,
            hand=played.hands[seat],
            bid=_stored_bid(played, seat),
            passed=played.passed_by_seat[seat] or None,
            tricks=played.tricks_of(seat),
            score=played.standing.scores[side],
            bags=played.standing.bags[side],
            sets=played.standing.sets[side] or None,
            points=played.scores[side].points,
            earlier_bids=sequence_index(played.bids[:order]),
            explored=note.explored,
            **{name: getattr(note, name) for name in _OF_A_NOTE},
        )


def _stored_bid(played: Round, seat: Seat) -> int:
    bid = played.bid_of(seat)
    if bid is None:
        return HAND_BID_ITSELF
    return ZERO_WITHOUT_NIL if bid == NIL and not played.rules.nil else bid


def read_rounds(rounds: QuerySet[StoredRound]) -> Iterator[tuple[StoredRound, RoundRecord]]:
    """Yield each row with its record, streaming the rows and replaying each through the rules."""
    for row in rounds.select_related("game").prefetch_related("seats").iterator(500):
        seats = sorted(row.seats.all(), key=lambda stored: stored.seat)
        order = bidding_order(row.dealer, by_side=row.game.rulebook.bids_by_side)
        bidders = [seats[seat] for seat in order]
        played = _round_of(row, seats, [seat.bid for seat in bidders])
        yield (
            row,
            RoundRecord(
                row.number,
                played,
                tuple(map(_note, bidders)),
                row.undone,
                row.claimed_at,
                row.misdeals,
            ),
        )


def _round_of(row: StoredRound, seats: list[StoredSeat], stored_bids: list[int]) -> Round:
    rules = row.game.rulebook
    bids = [
        NIL if bid == ZERO_WITHOUT_NIL else bid for bid in stored_bids if bid != HAND_BID_ITSELF
    ]
    sides = seats[: rules.sides]
    # An import may number its rounds from 0.
    rounds_played = max(row.number - 1, int(rules.first_hand_bids_itself and bool(bids)))
    played = Round(
        dealer=row.dealer,
        hands=tuple(seat.hand for seat in seats),
        bids=tuple(bids),
        standing=Standing(
            tuple(side.score for side in sides),
            tuple(side.bags for side in sides),
            rounds_played,
            tuple(side.sets or 0 for side in sides),
        ),
        rules=rules,
    )
    return played.pass_all([seat.passed or 0 for seat in seats]).play(*bytes(row.plays))


def _note(seat: StoredSeat) -> BidNote:
    return BidNote(**{name: getattr(seat, name) for name in _OF_A_NOTE})

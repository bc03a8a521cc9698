"""Between `RoundRecord` and the database."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, fields

from django.db.models import QuerySet

from bidding.bis.success_curves import sequence_index
from gameplay.models import StoredRound, StoredSeat
from gameplay.rounds.record import BidNote, RoundRecord
from spades.round import Round
from spades.rules import Rules
from spades.seats import SIDES, bidding_order, side_of
from spades.standing import Standing


def store_rounds(records: Sequence[tuple[int, RoundRecord]]) -> None:
    """Each record comes with the id of its game. Call this inside a transaction."""
    rows = StoredRound.objects.bulk_create(
        StoredRound(
            game_id=game_id,
            number=record.number,
            dealer=record.round.dealer,
            plays=bytes(record.round.plays),
        )
        for game_id, record in records
    )
    StoredSeat.objects.bulk_create(
        seat for row, (_, record) in zip(rows, records, strict=True) for seat in _seats(row, record)
    )


def _seats(row: StoredRound, record: RoundRecord) -> Iterator[StoredSeat]:
    played = record.round
    for order, seat in enumerate(bidding_order(played.dealer)):
        side, note = side_of(seat), record.notes[order]
        yield StoredSeat(
            round=row,
            seat=seat,
            hand=played.hands[seat],
            bid=played.bids[order],
            tricks=played.tricks_of(seat),
            score=played.standing.scores[side],
            bags=played.standing.bags[side],
            points=played.scores[side].points,
            earlier_bids=sequence_index(played.bids[:order]),
            explored=note.explored,
            **asdict(note),
        )


def read_rounds(rounds: QuerySet[StoredRound]) -> Iterator[tuple[StoredRound, RoundRecord]]:
    """Stream them, replaying each through the rules."""
    for row in rounds.select_related("game").prefetch_related("seats").iterator(500):
        seats = sorted(row.seats.all(), key=lambda stored: stored.seat)
        bidders = [seats[seat] for seat in bidding_order(row.dealer)]
        played = Round(
            dealer=row.dealer,
            hands=tuple(seat.hand for seat in seats),
            bids=tuple(seat.bid for seat in bidders),
            plays=tuple(bytes(row.plays)),
            standing=Standing(
                tuple(seats[side].score for side in SIDES),
                tuple(seats[side].bags for side in SIDES),
            ),
            rules=Rules(**row.game.rules),
        )
        yield row, RoundRecord(row.number, played, tuple(map(_note, bidders)))


def _note(seat: StoredSeat) -> BidNote:
    return BidNote(**{field.name: getattr(seat, field.name) for field in fields(BidNote)})

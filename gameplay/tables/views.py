"""What a client is told. `_own_view` is the only way that a hand leaves the server."""

from typing import Any

from django.utils import timezone

from gameplay.round_record import RoundRecord
from gameplay.tables.snapshot import Access, Snapshot
from gameplay.tables.state import TableState
from spades.bits import count
from spades.cards import Cards, each
from spades.formats import by_side
from spades.notation import SEAT_LETTERS, write_bid, write_card, write_side
from spades.round import Round
from spades.scoring import nil_points
from spades.seats import SEATS, Seat, seats_of

Json = dict[str, Any]


def table_view(table: Snapshot, seat: Seat | None) -> Json:
    """For the person in that seat, or for a spectator."""
    view = {
        "phase": table.status,
        "seat": None if seat is None else SEAT_LETTERS[seat],
        "people": people_view(table),
        "seconds_left": _seconds_left(table),
    }
    if table.state is None:
        return view | {"host": None if table.host is None else SEAT_LETTERS[table.host]}
    return view | _public_view(table.state) | _own_view(table.state, seat)


def people_view(table: Snapshot) -> Json:
    return {
        letter: person and {"name": person.name, "away": person.away}
        for letter, person in zip(SEAT_LETTERS, table.people, strict=True)
    }


def _seconds_left(table: Snapshot) -> float | None:
    """Of the turn, or until a quick match starts."""
    is_filling = table.state is None and table.setup.access == Access.QUICK
    if table.due_at and (is_filling or table.is_on_the_clock):
        return round(max((table.due_at - timezone.now()).total_seconds(), 0), 1)
    return None


def _own_view(state: TableState, seat: Seat | None) -> Json:
    if seat is None:
        return {"hand": None, "legal_bids": [], "legal_cards": []}
    played, face_down = state.round, state.is_face_down(seat)
    to_move = state.turn == seat and not face_down
    return {
        "hand": None if face_down else _cards(played, played.hand(seat)),
        "legal_bids": played.legal_bids if to_move else [],
        "legal_cards": _cards(played, played.legal_cards) if to_move else [],
    }


def _public_view(state: TableState) -> Json:
    played, winner = state.round, state.winner
    standing = played.standing_after if played.is_over else played.standing
    tricks_done, turn = len(played.plays) // 4, state.turn
    return {
        "phase": played.phase.name.lower(),
        "round": state.number,
        "dealer": SEAT_LETTERS[played.dealer],
        "turn": None if turn is None else SEAT_LETTERS[turn],
        "seats": {SEAT_LETTERS[seat]: _seat(played, seat) for seat in SEATS},
        "trick": _trick(played, tricks_done)["cards"],
        "last_trick": _trick(played, tricks_done - 1) if tricks_done else None,
        "spades_broken": played.spades_broken,
        "scores": by_side(standing.scores),
        "bags": by_side(standing.bags),
        "winner": None if winner is None else write_side(played.rules, winner),
    }


def _cards(played: Round, cards: Cards) -> list[str]:
    return [write_card(card, played.rules.pack) for card in each(cards)]


def _seat(played: Round, seat: Seat) -> Json:
    bid = played.bid_of(seat)
    return {
        "bid": None if bid is None else write_bid(bid),
        "tricks": played.tricks_of(seat),
        "cards": count(played.hand(seat)),
    }


def _trick(played: Round, index: int) -> Json:
    trick, deck = played.trick(index), played.rules.pack
    cards = [
        {"seat": SEAT_LETTERS[(trick.leader + place) % 4], "card": write_card(card, deck)}
        for place, card in enumerate(trick.cards)
    ]
    return {"cards": cards, "winner": None if trick.winner is None else SEAT_LETTERS[trick.winner]}


def score_sheet(record: RoundRecord) -> Json:
    """Every point of a finished round."""
    played, after = record.round, record.round.standing_after
    sides = {
        write_side(played.rules, side): {
            **played.scores[side]._asdict(),
            "seats": [_seat_result(played, seat) for seat in seats_of(played.rules, side)],
            "score_before": played.standing.scores[side],
            "score": after.scores[side],
        }
        for side in range(played.rules.sides)
    }
    return {"round": record.number, "sides": sides}


def _seat_result(played: Round, seat: Seat) -> Json:
    result = _seat(played, seat)
    return {
        "seat": SEAT_LETTERS[seat],
        "bid": result["bid"],
        "tricks": result["tricks"],
        "nil_points": int(nil_points(played.board, seat, result["tricks"])),
    }

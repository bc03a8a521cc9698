"""The observations that a round yields.

A guest is any seat but the site's bots: a person, a simulation's stand-in, or a seat of an
imported round. The source says which, and sources are never added together.
"""

from collections.abc import Iterator
from enum import IntEnum, IntFlag, StrEnum
from operator import itemgetter
from typing import NamedTuple

from bidding.bis.success_curves import sequence_index
from bidding.curves.features import Context
from gameplay.bots.names import context_of
from gameplay.models import Game
from gameplay.turns.round_record import BidNote, RoundRecord
from spades.board import BLIND_NIL, NIL
from spades.seats import SEATS, Seat, Side, partner_of, seats_of, side_of

BINS = 10
"""How many bins nil values and probabilities are counted in, between 0 and 1."""


class Measure(StrEnum):
    GAMES = "games"
    GAMES_OF_PAIRS = "games of pairs"
    """The finished games among `GAMES` in which two guests were partners."""
    POINTS = "points"
    POINTS_BY_SUM = "points by sum"
    POINTS_BY_POSITION = "points by position"
    NILS_BY_POSITION = "nils by position"
    NIL_BIDS = "nil bids"
    NILS_MADE = "nils made"
    CALIBRATION = "calibration"
    COVERAGE = "coverage"
    EXPLORATION_COST = "exploration cost"


class Who(StrEnum):
    BOTS = "bots"
    GUESTS = "guests"
    GUESTS_PARTNER = "guests' partner"


class Mark(IntFlag):
    """The reasons for which a game is shown apart from the others in win rates."""

    EXPLORED = 1
    SUBSTITUTED = 2


class NilPosition(IntEnum):
    """The rows of the paper's table of results against people."""

    BOTS = 0
    GUEST = 1
    GUESTS_PARTNER = 2
    NIL_VS_NIL = 3
    DOUBLE_NIL = 4
    NO_NIL = 5


class Measurement(NamedTuple):
    measure: str
    series: str
    x: int = 0
    value: float = 0.0
    times: int = 1


def curve_measure(context: Context, sequence: int) -> str:
    return f"curve {context.player} {context.human_partner:d} {sequence}"


def state_after(record: RoundRecord) -> str:
    """The `Game.State` after this round: whether the bots or the guests lead, or have won.

    It is empty unless one side is all bots and another is not. In Solo the best bot is compared
    with the best guest.
    """
    if not _is_bots_against_guests(record):
        return ""
    after = record.round.standing_after
    best = {
        _side_role(record, side): score
        for side, score in sorted(enumerate(after.scores), key=itemgetter(1))
    }
    leads = best[Who.BOTS] > best[Who.GUESTS]
    winner = after.winner(record.round.rules)
    if winner is None:
        return Game.State.BOTS_LEAD if leads else Game.State.GUESTS_LEAD
    return Game.State.BOTS_WON if _side_role(record, winner) == Who.BOTS else Game.State.GUESTS_WON


def of_game(game: Game, times: int = 1) -> list[Measurement]:
    """The observation that counts a game in its present state, or none if it has no state.

    A game counts in one state only, so each round first takes it out of the last with `times=-1`.
    """
    marks = marks_of(game.explored, game.substituted)
    return [Measurement(Measure.GAMES, game.state, marks, times=times)] if game.state else []


def marks_of(explored: bool, substituted: bool) -> Mark:
    return Mark(explored * Mark.EXPLORED | substituted * Mark.SUBSTITUTED)


def of_round(game: Game, record: RoundRecord) -> Iterator[Measurement]:
    if game.winner is not None and game.state and _has_pair_of_guests(record):
        marks = marks_of(game.explored, game.substituted)
        yield Measurement(Measure.GAMES_OF_PAIRS, game.state, marks)
    if record.substituted or record.undone:
        return  # It would credit a person with a bot's play, or with hindsight.
    played = record.round
    nilers = [at for at in SEATS if played.rules.nil and played.bid_of(at) in (NIL, BLIND_NIL)]
    for side in range(played.rules.sides):
        yield from _of_side(record, side, nilers)
    for seat in SEATS if played.has_bidding and record.has_plain_nils else ():
        yield from _of_seat(game, record, seat)


def _of_side(record: RoundRecord, side: Side, nilers: list[Seat]) -> Iterator[Measurement]:
    played = record.round
    who = _side_role(record, side)
    points = played.scores[side].points
    seats = seats_of(played.rules, side)
    notes = [record.note_of(seat) for seat in seats]
    yield Measurement(Measure.POINTS, who, value=points)
    if not played.has_bidding:
        return
    if not nilers:
        total = sum(score.contract for score in played.scores)
        yield Measurement(Measure.POINTS_BY_SUM, who, total, points)
    if any(note.explore_chance for note in notes):
        yield Measurement(Measure.EXPLORATION_COST, who, any(n.explored for n in notes), points)
    if not _is_bots_against_guests(record) or any(note.explored for note in record.notes):
        return
    position = _nil_position(record, nilers)
    yield Measurement(Measure.POINTS_BY_POSITION, who, position, points)
    for seat in nilers:
        if seat in seats:
            yield Measurement(Measure.NILS_BY_POSITION, who, position, not played.tricks_of(seat))


def _of_seat(game: Game, record: RoundRecord, seat: Seat) -> Iterator[Measurement]:
    played = record.round
    note = record.note_of(seat)
    who = _seat_role(record, seat)
    is_nil, made = played.bid_of(seat) == NIL, not played.tricks_of(seat)
    yield Measurement(Measure.NIL_BIDS, who, value=is_nil and not note.explored)
    if not is_nil:
        return
    if not note.explored:
        yield Measurement(Measure.NILS_MADE, who, value=made)
    if note.is_sites_bot or game.source != Game.Source.TABLE:
        yield from _of_learned_nil(note, sequence_index(played.bids[: record.order_of(seat)]), made)


def _of_learned_nil(note: BidNote, sequence: int, made: bool) -> Iterator[Measurement]:
    assert note.nil_value is not None
    step = int(note.nil_value * BINS)
    kind = "explored" if note.explored else "chosen"
    yield Measurement(Measure.COVERAGE, kind, step, made)
    if not note.signalled:
        curve = curve_measure(context_of(note.bot, note.human_partner), sequence)
        yield Measurement(curve, "made", step, made)
        yield Measurement(curve, "value", step, note.nil_value)
    if note.is_sites_bot and note.nil_probability is not None:
        step = int(note.nil_probability * BINS)
        yield Measurement(Measure.CALIBRATION, "made", step, made)
        yield Measurement(Measure.CALIBRATION, "value", step, note.nil_probability)


def _seat_role(record: RoundRecord, seat: Seat) -> Who:
    if not record.note_of(seat).is_sites_bot:
        return Who.GUESTS
    side = side_of(record.round.rules, seat)
    return Who.BOTS if _side_role(record, side) == Who.BOTS else Who.GUESTS_PARTNER


def _side_role(record: RoundRecord, side: Side) -> Who:
    notes = map(record.note_of, seats_of(record.round.rules, side))
    return Who.BOTS if all(note.is_sites_bot for note in notes) else Who.GUESTS


def _has_pair_of_guests(record: RoundRecord) -> bool:
    guests = [seat for seat in SEATS if not record.note_of(seat).is_sites_bot]
    return record.round.rules.variant != "solo" and any(partner_of(one) in guests for one in guests)


def _is_bots_against_guests(record: RoundRecord) -> bool:
    return len({_side_role(record, side) for side in range(record.round.rules.sides)}) > 1


def _nil_position(record: RoundRecord, nilers: list[Seat]) -> NilPosition:
    if len({side_of(record.round.rules, seat) for seat in nilers}) > 1:
        return NilPosition.NIL_VS_NIL
    if len(nilers) != 1:
        return NilPosition.DOUBLE_NIL if nilers else NilPosition.NO_NIL
    return {
        Who.BOTS: NilPosition.BOTS,
        Who.GUESTS: NilPosition.GUEST,
        Who.GUESTS_PARTNER: NilPosition.GUESTS_PARTNER,
    }[_seat_role(record, nilers[0])]

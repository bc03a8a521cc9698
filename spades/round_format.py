"""The JSON form of a finished round, as it is imported and exported."""

from collections.abc import Sequence
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, Field, PlainValidator

from spades import notation
from spades.errors import MalformedError
from spades.formats import (
    BidInLine,
    HandField,
    PlaysField,
    PublicLine,
    by_side,
    with_plain_keys,
    write_public,
)
from spades.round import Round
from spades.seats import SEATS, seats_of

PERSON = "person"
_LONGEST_NAME = 32


def _by_seat(value: object, what: str = "a hand") -> tuple[Any, ...]:
    if isinstance(value, dict):
        hands = {notation.read_seat(seat): hand for seat, hand in value.items()}
        if len(hands) == len(value) == len(SEATS):
            return tuple(hands[seat] for seat in SEATS)
    raise MalformedError(f"should give {what} for each of N, E, S and W")


def _player(value: object) -> str:
    name = value.strip() if isinstance(value, str) else ""
    if not (0 < len(name) <= _LONGEST_NAME and name.isprintable()):
        raise MalformedError(
            f'should be "{PERSON}", or a bot\'s name of up to {_LONGEST_NAME} characters'
        )
    return PERSON if name.lower() == PERSON else name


def _players(value: object) -> tuple[str, ...]:
    return tuple(map(_player, _by_seat(value, "a player")))


def _as_text(value: object) -> object:
    return str(value) if type(value) is int else value


class _Result(BaseModel):
    points: dict[str, int] | None = None
    tricks: dict[str, int] | None = None


class RoundLine(PublicLine):
    game: Annotated[
        str, Field(max_length=200, pattern=r"^[^\x00]*$"), BeforeValidator(_as_text)
    ] = ""
    hands: Annotated[tuple[HandField, ...], BeforeValidator(_by_seat)]
    bids: Annotated[list[BidInLine], Field(max_length=len(SEATS))]
    plays: PlaysField
    players: Annotated[tuple[str, ...], PlainValidator(_players)] = (PERSON,) * len(SEATS)
    result: Annotated[_Result, BeforeValidator(with_plain_keys)] = _Result()

    def replayed(self) -> Round:
        """Raises unless every move is legal, and the round ends with any result that it claims."""
        if len(self.bids) < len(SEATS) and self.rules.has_bidding(self._rounds_played):
            which = "after the first " if self.rules.first_hand_bids_itself else ""
            raise MalformedError(f"bids: a round {which}has {len(SEATS)}, not {len(self.bids)}")
        played = Round(hands=self.hands, **self.public())
        points = by_side(_points(played))
        if self.result.points is not None:
            claimed = {side.strip().upper(): made for side, made in self.result.points.items()}
            if claimed != points:
                raise MalformedError(f"result: by its rules this round scores {points}")
        for who, claimed_tricks in (self.result.tricks or {}).items():
            taken = _tricks_taken_by(played, who)
            if claimed_tricks != taken:
                raise MalformedError(
                    f"result.tricks: {who.strip()} took {taken}, not {claimed_tricks!s:.20}"
                )
        return played


def _tricks_taken_by(played: Round, who: str) -> int:
    """Count the tricks of the seat or the side that `who` names."""
    sides, name = notation.SIDE_LETTERS[played.rules.sides], who.strip().upper()
    if name in sides:
        return sum(map(played.tricks_of, seats_of(played.rules, sides.index(name))))
    try:
        return played.tricks_of(notation.read_seat(who))
    except MalformedError as error:
        raise MalformedError(f"result.tricks: {error}") from None


def _points(played: Round) -> tuple[int, ...]:
    return tuple(score.points for score in played.scores)


def write_round(
    game: str, number: int, played: Round, players: Sequence[str] = ()
) -> dict[str, Any]:
    """`players` has `PERSON` or a bot's name for each seat, from North clockwise."""
    hands = [notation.write_hand(hand, played.rules.pack) for hand in played.hands]
    return {
        **({"game": game} if game else {}),
        "round": number,
        "hands": dict(zip(notation.SEAT_LETTERS, hands, strict=True)),
        **write_public(played),
        "result": {
            "points": by_side(_points(played)),
            "tricks": {notation.SEAT_LETTERS[seat]: played.tricks_of(seat) for seat in SEATS},
        },
        **({"players": dict(zip(notation.SEAT_LETTERS, players, strict=True))} if players else {}),
    }

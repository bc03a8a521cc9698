"""The JSON form of a finished round, as it is imported and exported."""

from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, Field

from spades import notation
from spades.errors import MalformedError
from spades.formats import (
    BidField,
    HandField,
    PlaysField,
    PublicLine,
    by_side,
    write_public,
)
from spades.round import Round
from spades.seats import SEATS


def _by_seat(value: object) -> tuple[Any, ...]:
    if isinstance(value, dict):
        hands = {notation.read_seat(seat): hand for seat, hand in value.items()}
        if len(hands) == len(value) == len(SEATS):
            return tuple(hands[seat] for seat in SEATS)
    raise MalformedError("should give a hand for each of N, E, S and W")


def _as_text(value: object) -> object:
    return str(value) if type(value) is int else value


class _Result(BaseModel):
    points: dict[str, int] | None = None


class RoundLine(PublicLine):
    game: Annotated[
        str, Field(max_length=200, pattern=r"^[^\x00]*$"), BeforeValidator(_as_text)
    ] = ""
    hands: Annotated[tuple[HandField, ...], BeforeValidator(_by_seat)]
    bids: Annotated[list[BidField], Field(min_length=len(SEATS), max_length=len(SEATS))]
    plays: PlaysField
    result: _Result = _Result()

    def replayed(self) -> Round:
        """Raises unless every move is legal, and the round ends with any result that it claims."""
        played = Round(hands=self.hands, **self.public())
        points = by_side(_points(played))
        if self.result.points is not None:
            claimed = {side.strip().upper(): made for side, made in self.result.points.items()}
            if claimed != points:
                raise MalformedError(f"result: by its rules this round scores {points}")
        return played


def _points(played: Round) -> tuple[int, ...]:
    return tuple(score.points for score in played.scores)


def write_round(game: str, number: int, played: Round) -> dict[str, Any]:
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
    }

"""A person's description in plain words. A tendency is told only once enough of it is seen."""

from collections.abc import Iterator

from bidding.tendencies import (
    BOLD_NILS,
    COVER_LOSS,
    GRABS,
    LEAN,
    LOW_DUCKS,
    SHY_NILS,
    TRUST,
    USUAL,
)
from gameplay.bots.descriptions.model import Description
from gameplay.bots.descriptions.packed import SURPLUS

_LEAST_BIDS = 8
_TIMES_TRUST = 2
"""A tendency is told once what was seen of it counts this many times as much as its usual value."""
_TRICKS = ("", "half a trick", "a trick", "a trick and a half", "two tricks")

_ABOVE = {
    BOLD_NILS: (0.6, "You bid nil on hands that the bots would not risk."),
    SHY_NILS: (0.4, "You often pass up a nil that the bots would bid."),
    LOW_DUCKS: (
        0.35,
        "On a nil you often duck with a lower card than you need to, so your partner covers you"
        " as if you still held the higher ones.",
    ),
    COVER_LOSS: (
        0.12,
        "You do not always cover a nil, so your partner needs a safer hand to bid one.",
    ),
    GRABS: (0.2, "You often take a trick that your side does not need."),
}
_BELOW = {
    LOW_DUCKS: (0.06, "On a nil you duck with your highest card, and your partner counts on that."),
    COVER_LOSS: (0.04, "You cover a nil well, so your partner can risk more of them."),
    GRABS: (-0.2, "Once your side's bid is settled, you usually avoid more tricks."),
}
"""For some tendencies, a value and what to say of one above it, or below it."""


def in_words(person: Description) -> list[str]:
    """Sentences for the person themselves. There are none until enough rounds have been seen."""
    return [*_of_bids(person), *_of_tendencies(person)]


def _of_bids(person: Description) -> Iterator[str]:
    bids = person.watched.weights[SURPLUS]
    if bids >= _LEAST_BIDS:
        tricks, more = _in_tricks(person.watched.totals[SURPLUS] / bids)
        than = (
            f"{tricks} {'more' if more else 'less'} than" if tricks else "about as many tricks as"
        )
        yield f"You take {than} you bid."
    if person.watched.weights[LEAN] >= _LEAST_BIDS:
        tricks, more = _in_tricks(_value(person, LEAN))
        than = f"{tricks} {'more' if more else 'less'} than" if tricks else "about as much as"
        yield f"You bid {than} the bots would with the same cards."


def _in_tricks(tricks: float) -> tuple[str, bool]:
    halves = round(2 * abs(tricks))
    if halves >= len(_TRICKS):
        return f"over {_TRICKS[-1]}", tricks > 0
    return f"about {_TRICKS[halves]}" if halves else "", tricks > 0


def _of_tendencies(person: Description) -> Iterator[str]:
    for tendency, trust in enumerate(TRUST):
        if person.watched.weights[tendency] >= _TIMES_TRUST * trust:
            if tendency in _ABOVE and _value(person, tendency) > _ABOVE[tendency][0]:
                yield _ABOVE[tendency][1]
            if tendency in _BELOW and _value(person, tendency) < _BELOW[tendency][0]:
                yield _BELOW[tendency][1]


def _value(player: Description, tendency: int) -> float:
    return float(USUAL[tendency] + player.tendencies.beyond[tendency])

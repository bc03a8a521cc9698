"""What a person's bot partner has learned of them, for their profile and their download."""

from base64 import b64encode
from dataclasses import dataclass
from typing import Any

from bidding.tendencies import NAMES, USUAL
from gameplay.bots.descriptions.words import in_words
from gameplay.models import Player
from gameplay.rounds.descriptions import as_it_stands, learn, stored_description
from gameplay.work import queue


@dataclass(frozen=True)
class _Learned:
    is_on: bool
    rounds: int
    sentences: list[str]
    is_behind: bool
    """Whether the person has played rounds that it has yet to be learned from."""


def learned_of(player: Player) -> _Learned:
    """What has been learned so far. Any newer rounds are read in the background."""
    row = stored_description(player.pk)
    known, unread = as_it_stands(row)
    if is_behind := unread.exists():
        queue.when_free(learn, player.pk)
    return _Learned(row.is_on, known.rounds, in_words(known), is_behind)


def description_for_download(player: Player) -> dict[str, Any]:
    row = stored_description(player.pk)
    known = as_it_stands(row)[0]
    values = (known.tendencies.beyond[tendency] + usual for tendency, usual in enumerate(USUAL))
    return {
        "is_on": row.is_on,
        "rounds": known.rounds,
        "in_words": in_words(known),
        "tendencies": {name: round(float(one), 3) for name, one in zip(NAMES, values, strict=True)},
        "written": b64encode(bytes(row.learned)).decode(),
    }

"""Deals that anyone can check. docs/deals.md gives the method, which must never change."""

import hashlib
import secrets
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

from spades.cards import HAND_SIZE
from spades.dealing import Hands
from spades.decks import Deck
from spades.notation import SEAT_LETTERS
from spades.seats import SEATS, Seat

_SHARE_BYTES = 32


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def hands_from(seed: str, deck: Deck, number: int, misdeals: int = 0) -> Hands:
    """The hands of the round with that number, after so many misdeals in it."""
    start, faces = f"{seed}:{number}:{misdeals}:", deck.faces.items()
    order = sorted([(hashlib.sha256((start + face).encode()).digest(), at) for at, face in faces])
    cards = [1 << card for _, card in order]
    return tuple(sum(cards[HAND_SIZE * seat :][:HAND_SIZE]) for seat in SEATS)


def dealer_from(seed: str, number: int) -> Seat:
    first = min(SEATS, key=lambda seat: digest(f"{seed}:dealer:{SEAT_LETTERS[seat]}"))
    return (first + number - 1) % len(SEATS)


@dataclass(frozen=True, repr=False)  # With no repr, no log or traceback can show it.
class Shuffle:
    """What one game's seed is made of."""

    share: str
    """The server's randomness. It is secret until the game is over."""
    added: tuple[tuple[int, str], ...] = ()
    """Each player's id and randomness, in the order received."""

    @classmethod
    def new(cls) -> Self:
        return cls(secrets.token_hex(_SHARE_BYTES))

    @property
    def commitment(self) -> str:
        """A hash that binds the server to its share. It is shown before anyone adds randomness."""
        return digest(self.share)

    @cached_property
    def seed(self) -> str:
        return digest(":".join(["seed", self.share, *self.randomness]))

    @cached_property
    def seal(self) -> str:
        return digest(self.seed)

    @property
    def randomness(self) -> list[str]:
        return [text for _, text in self.added]

    def adding(self, player_id: int, randomness: str) -> Self:
        """A player's first randomness stands, so that another device cannot void its proof."""
        if player_id in dict(self.added):
            return self
        return replace(self, added=(*self.added, (player_id, randomness)))

    def keeping(self, player_ids: set[int]) -> Self:
        return replace(self, added=tuple(one for one in self.added if one[0] in player_ids))

    def revealed(self) -> dict[str, Any]:
        """All that a checker needs. Nobody may be shown it until the game is over or closed."""
        return {
            "seal": self.seal,
            "seed": self.seed,
            "share": self.share,
            "randomness": self.randomness,
        }

    def to_json(self) -> dict[str, Any]:
        return {"share": self.share, "added": self.added}

    @classmethod
    def from_json(cls, data: dict[str, Any] | None) -> Self | None:
        return cls(data["share"], tuple(map(tuple, data["added"]))) if data else None

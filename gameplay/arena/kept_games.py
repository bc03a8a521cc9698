"""The games of a match, for a bot's writer to look into."""

import json
from dataclasses import dataclass
from urllib.parse import urlencode

import numpy as np

from gameplay.arena.games import Log, round_in
from spades.round import Round
from spades.round_format import write_round
from spades.rules import Rules
from spades.seats import Seat, partner_of


@dataclass(frozen=True)
class KeptGame:
    number: int
    """Its place in the match, from 0. Games 2n and 2n + 1 have the same deals."""
    seats: tuple[Seat, Seat]
    """The seats of the match's first side."""
    is_won: bool
    """Whether the first side won."""
    rounds: tuple[Round, ...]

    def links(self, site: str = "http://127.0.0.1:8000") -> list[str]:
        """For each round, the address that opens it on a site's analysis board."""
        lines = (write_round("", one.standing.rounds_played + 1, one) for one in self.rounds)
        queries = (urlencode({"paste": json.dumps(line, separators=(",", ":"))}) for line in lines)
        return [f"{site.rstrip('/')}/analysis/?{query}" for query in queries]


def games_in(log: Log, rules: Rules) -> list[KeptGame]:
    games = []
    for rows in np.split(log, np.flatnonzero(log["winner"] >= 0)[:-1] + 1):
        number, first, winner = (int(rows[name][-1]) for name in ("game", "first_side", "winner"))
        rounds = tuple(round_in(row, rules) for row in rows)
        games.append(KeptGame(number, (first, partner_of(first)), winner & 1 == first, rounds))
    return games

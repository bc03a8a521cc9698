"""The whole of `advise`: it answers positions, and learns from the rounds that it is shown."""

import json
from typing import Any

from pydantic_core import from_json

from gameplay.bots.advice import Explain, answer_line
from gameplay.bots.bot import Bot
from gameplay.bots.descriptions.model import PERSON, Description
from gameplay.turns.watching import after_watching
from spades.errors import SpadesError
from spades.formats import LONGEST_LINE, parse, unknown_keys, warning_about
from spades.round_format import RoundLine
from spades.seats import SEATS, Seat

_KEY = "watched"


class Adviser:
    def __init__(self, bot: Bot, explain: Explain | None = None, *, analyses: bool = False) -> None:
        self._bot, self._explain, self._analyses = bot, explain, analyses
        self._watched: dict[Seat, Description] = {}

    def answer(self, line: str) -> str:
        """The line of JSON that answers this one."""
        keys = _keys_of(line) if _KEY in line.lower() and len(line) <= LONGEST_LINE else {}
        if _KEY not in keys:
            return answer_line(
                self._bot, line, self._explain, self._watched, analyses=self._analyses
            )
        if others := [key[:40] for key in keys if key != _KEY]:
            return json.dumps({"error": f'"{_KEY}" takes a line of its own, without "{others[0]}"'})
        return json.dumps(self._watch(keys[_KEY]))

    def _watch(self, given: Any) -> dict[str, Any]:
        if given is None:
            self._watched = {}
            return {_KEY: 0}
        if not isinstance(given, dict):
            return {"error": f"{_KEY}: should be a finished round, or null"}
        written = json.dumps(given)
        try:
            played = parse(RoundLine, written).replayed()
            so_far = {seat: self._watched.get(seat, PERSON) for seat in SEATS}
            self._watched = {
                seat: after_watching(one, played, seat) for seat, one in so_far.items()
            }
        except SpadesError as error:
            return {"error": f"{_KEY}: {error}"}
        reply: dict[str, Any] = {_KEY: self._watched[0].rounds}
        if ignored := unknown_keys(RoundLine, written):
            reply["warning"] = warning_about(RoundLine, ignored)
        return reply


def _keys_of(line: str) -> dict[str, Any]:
    try:
        given = from_json(line)
    except ValueError:
        return {}
    return (
        {key.strip().lower(): one for key, one in given.items()} if isinstance(given, dict) else {}
    )

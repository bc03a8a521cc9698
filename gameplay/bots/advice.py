"""The `advise` lines: one position in, one answer out."""

import json
from collections.abc import Callable, Mapping
from dataclasses import asdict
from functools import lru_cache
from typing import Annotated, Any

from pydantic import PlainValidator

from bidding.explanation import REASONS
from gameplay.bots.bot import Bot
from gameplay.bots.descriptions.model import PERSON, Description, describe
from gameplay.bots.descriptions.seating import by_place
from spades.cards import Card, each
from spades.errors import MalformedError, SpadesError
from spades.formats import PositionLine, parse, unknown_keys, warning_about
from spades.notation import read_card, read_seat, write_bid, write_card, write_cards, write_hand
from spades.position import Position
from spades.questions import Question
from spades.seats import Seat

Explain = Callable[[Position, Card], str]


def _read_players(given: object) -> dict[Seat, Description]:
    if not isinstance(given, dict):
        raise MalformedError('should be like {"N": "casual", "W": "person"}')
    players = {read_seat(seat): describe(one) for seat, one in given.items() if one is not None}
    if len(players) < sum(one is not None for one in given.values()):
        raise MalformedError("a seat is named twice")
    return players


class _AdviceLine(PositionLine):
    players: Annotated[dict[Seat, Description], PlainValidator(_read_players)] = {}  # noqa: RUF012


def answer_line(
    bot: Bot,
    line: str,
    explain: Explain | None = None,
    watched: Mapping[Seat, Description] | None = None,
    *,
    analyses: bool = False,
) -> str:
    """The bot's answer as a line of JSON. `explain` gives a card's reason in place of the bot.

    A seat is expected to play as it was `watched` to, unless the line gives it a level. An answer
    that `analyses` has the win chance of every legal bid or card.
    """
    try:
        asked = parse(_AdviceLine, line)
        levels = {seat: one for seat, one in asked.players.items() if one is not describe(PERSON)}
        if players := by_place({**(watched or {}), **levels}, asked.seat):
            bot = _knowing(bot, tuple(players.items()))
        reply = answer(bot, position := asked.position())
        if explain and "card" in reply:
            reply["reason"] = explain(position, read_card(reply["card"], position.rules.pack))
        if analyses and position.question in (Question.BID, Question.CARD):
            reply["win_chances"] = _win_chances(bot, position)
        if asked.is_guessed:
            reply["hand"] = write_hand(position.hand, position.rules.pack)
    except SpadesError as error:
        reply = {"error": str(error)}
    if ignored := unknown_keys(_AdviceLine, line):
        reply["warning"] = warning_about(_AdviceLine, ignored)
    return json.dumps(_rounded(reply))


def _win_chances(bot: Bot, position: Position) -> dict[Any, float]:
    chances = bot.analyse(position).win_chances
    if position.question == Question.BID:
        return chances
    return {write_card(card, position.rules.pack): chance for card, chance in chances.items()}


@lru_cache(maxsize=8)
def _knowing(bot: Bot, players: tuple[tuple[str, Description], ...]) -> Bot:
    return bot.knowing(dict(players))


def answer(bot: Bot, position: Position) -> dict[str, Any]:
    """The bot's move. If it would ask for a new deal, the move is what it would do otherwise."""
    move = _move(bot, position)
    return move | {"misdeal": True} if bot.misdeal(position) else move


def _move(bot: Bot, position: Position) -> dict[str, Any]:
    deck = position.rules.pack
    if position.question == Question.CARD:
        play = bot.play(position)
        return {"card": write_card(play.card, deck), "reason": play.explanation}
    if position.question == Question.PASS:
        passed = bot.pass_cards(position)
        return {"pass": write_cards(each(passed.cards), deck), "reason": passed.explanation}
    if position.question == Question.BID:
        return asdict(bot.explain_bid(position))
    call = bot.blind_six(position) or bot.blind_nil(position)
    return {"bid": write_bid(call.bid), "reason": REASONS[call.why]} if call else {"look": True}


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    return round(value, 3) if isinstance(value, float) else value

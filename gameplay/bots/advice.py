"""The `advise` lines: one position in, one answer out."""

import json
from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from bidding.explanation import REASONS
from gameplay.bots.bot import Bot
from spades.cards import Card, each
from spades.errors import SpadesError
from spades.formats import PositionLine, parse, unknown_keys, warning_about
from spades.notation import read_card, write_bid, write_card, write_cards, write_hand
from spades.position import Position
from spades.questions import Question

Explain = Callable[[Position, Card], str]


def answer_line(bot: Bot, line: str, explain: Explain | None = None) -> str:
    """The bot's answer as a line of JSON. `explain` gives a card's reason in place of the bot."""
    try:
        asked = parse(PositionLine, line)
        reply = answer(bot, position := asked.position())
        if explain and "card" in reply:
            reply["reason"] = explain(position, read_card(reply["card"], position.rules.pack))
        if asked.is_guessed:
            reply["hand"] = write_hand(position.hand, position.rules.pack)
    except SpadesError as error:
        reply = {"error": str(error)}
    if ignored := unknown_keys(PositionLine, line):
        reply["warning"] = warning_about(PositionLine, ignored)
    return json.dumps(_rounded(reply))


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

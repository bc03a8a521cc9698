"""The `advise` lines: one position in, one answer out."""

import json
from dataclasses import asdict
from typing import Any

from bidding.explanation import REASONS
from gameplay.bots.bot import Bot
from spades.cards import HIDDEN
from spades.errors import SpadesError
from spades.formats import PositionLine, parse, unknown_keys, warning_about
from spades.notation import write_bid, write_card
from spades.position import Position


def answer_line(bot: Bot, line: str) -> str:
    try:
        reply = answer(bot, parse(PositionLine, line).position())
    except SpadesError as error:
        reply = {"error": str(error)}
    if ignored := unknown_keys(PositionLine, line):
        reply["warning"] = warning_about(PositionLine, ignored)
    return json.dumps(_rounded(reply))


def answer(bot: Bot, position: Position) -> dict[str, Any]:
    if not position.is_bidding:
        play = bot.play(position)
        return {"card": write_card(play.card, position.rules.pack), "reason": play.explanation}
    if position.hand != HIDDEN:
        return asdict(bot.explain_bid(position))
    call = bot.blind_nil(position)
    return {"bid": write_bid(call.bid), "reason": REASONS[call.why]} if call else {"look": True}


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    return round(value, 3) if isinstance(value, float) else value

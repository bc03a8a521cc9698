"""A bot that does not know a house rule, to measure what knowing it is worth."""

from collections.abc import Sequence

from gameplay.bots.packed import PackedBot
from spades.errors import MalformedError
from spades.house_rules import HOUSE_RULES
from spades.rules import Rules, pack_rules

IGNORABLE = tuple(key for key, rule in HOUSE_RULES.items() if rule.can_be_ignored)
"""The rules that a bot can be wrong about, and still make only legal moves."""


def believed_rules(rules: Rules, ignored: Sequence[str]) -> Rules:
    """The rules, with the ignored ones at their defaults."""
    for key in ignored:
        if key not in IGNORABLE:
            raise MalformedError(
                f"a bot cannot ignore {key!r:.40}; it can ignore {', '.join(IGNORABLE)}"
            )
    if "nil" in ignored and rules.variant == "solo" and rules.minimum_bid:
        raise MalformedError("a bot that ignored nil would bid it under Solo's minimum")
    return rules.model_copy(update={key: Rules.model_fields[key].default for key in ignored})


def misled(bot: PackedBot, believed: Rules) -> PackedBot:
    return PackedBot.new(
        bidder=bot.bidder, player=bot.player, is_misled=True, believed=pack_rules(believed)
    )

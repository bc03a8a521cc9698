"""The bots that answer within the commit of the move that they follow."""

from itertools import product

from bidding.versions import Live
from gameplay.bots.bot import Bot
from gameplay.tables.snapshot import Setup
from gameplay.turns.governor import governor
from gameplay.turns.levels import is_slow, table_bot


def is_quick(level: str) -> bool:
    """Whether the level's bots answer at once, within the commit of the move that they follow."""
    return not is_slow(level) or not governor.budget


def are_quick_bots_built(setup: Setup, live: Live) -> bool:
    """Whether the bots that answer within a commit at such a table can do so at once."""
    return all(bot.is_packed_for(setup.rules) for bot in _quick_bots(setup, live))


def build_quick_bots(setup: Setup, live: Live) -> None:
    for bot in _quick_bots(setup, live):
        bot.packed(setup.rules)


def _quick_bots(setup: Setup, live: Live) -> list[Bot]:
    kinds = product(setup.levels, (False, True))
    return [table_bot(level, live, human_partner=flag, samples=0) for level, flag in kinds]

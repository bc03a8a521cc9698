"""The bot that the site seats at each level."""

from functools import cache, lru_cache
from typing import TYPE_CHECKING

from bidding.habits.model import PLACES
from gameplay.bots.bot import Bot
from gameplay.bots.names import LEVELS, read_bot, thinking_less
from gameplay.bots.search.settings import FULL_BUDGET

if TYPE_CHECKING:
    from bidding.versions import Live


def is_slow(level: str) -> bool:
    """Whether the level's card player thinks on another thread, as far as the governor allows."""
    return _is_slow(LEVELS[level])


@cache
def _is_slow(name: str) -> bool:
    return read_bot(name).kind.is_slow


def quick_name(level: str) -> str:
    """The name of the level's bot with no search, for long matches."""
    return f"{read_bot(level).bidder}+net" if is_slow(level) else LEVELS[level]


def table_bot(
    level: str,
    live: "Live",
    *,
    human_partner: bool,
    samples: int = FULL_BUDGET,
    people: tuple[str, ...] = (),
    players: tuple[str, ...] = (),
) -> Bot:
    """The level's bot with the live curves. A person's partner never explores, as that costs.

    Expert expects the live habits of `people`, which are places such as "partner". `players` has
    a level or "person" for each of the three places.
    """
    bot = _table_bot(LEVELS[level], live, samples, people, human_partner=human_partner)
    return _knowing(bot, players) if players else bot


@lru_cache(maxsize=128)
def _knowing(bot: Bot, players: tuple[str, ...]) -> Bot:
    return bot.knowing(dict(zip(PLACES, players, strict=True)))


@lru_cache(maxsize=256)  # It would tell an argument left out from the same one given.
def _table_bot(
    name: str, live: "Live", samples: int, people: tuple[str, ...], *, human_partner: bool
) -> Bot:
    searches = _is_slow(name)
    if searches and samples < FULL_BUDGET:
        name = thinking_less(name, samples)
    return Bot(
        name,
        conventions=not searches,  # Its partner may have bid on another budget.
        human_partner=human_partner,
        noise=0.0 if human_partner else live.exploration_rate,
        model=live.model,
        habits=live.habits if searches and people else None,
        people=people,
    )

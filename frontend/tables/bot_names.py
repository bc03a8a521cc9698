"""What the pages call each bot. Every name says that it is one."""

from collections.abc import Callable

from spades.notation import SEAT_LETTERS
from spades.seats import SEATS, Seat

_NAMES = {
    "casual": ("PipBot", "DotBot", "BopBot", "NibBot"),
    "strong": ("CogBot", "RexBot", "TinBot", "JetBot"),
    "expert": ("OwlBot", "AceBot", "ZenBot", "FoxBot"),
}
BOT_NAMES = [name for names in _NAMES.values() for name in names]


def bot_name(level: str, seat: Seat) -> str:
    return _NAMES[level][seat]


def bots_for_scripts(level_of: Callable[[Seat], str]) -> dict[str, dict[str, str]]:
    """The bot that would play each seat, in the form that bots.js reads."""
    return {
        SEAT_LETTERS[seat]: {"name": bot_name(level_of(seat), seat), "level": level_of(seat)}
        for seat in SEATS
    }

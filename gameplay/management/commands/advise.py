import sys
from argparse import ArgumentParser
from typing import Any

from bidding.curves.features import SEARCH
from gameplay.bots.bot import Bot
from gameplay.bots.names import DEFAULT_LEVEL
from gameplay.coach.card_reasons import reason_for_card
from gameplay.management.base import SpadesCommand
from gameplay.text.reading import read_lines
from gameplay.turns.adviser import Adviser


class Command(SpadesCommand):
    help = "Reads one JSON position a line, and answers each with the bot's bid or card."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--bot", default=DEFAULT_LEVEL, help="a level, or BIDDER+PLAYER")
        parser.add_argument(
            "--conventions", action="store_true", help="partner is BIS too: use Big 5 and Big 6"
        )

    def handle(self, *, bot: str, conventions: bool, **_options: Any) -> None:
        player = Bot(bot, conventions=conventions)
        # The network gives no reasons of its own, so the coach words them.
        adviser = Adviser(player, reason_for_card if player.context.player == SEARCH else None)
        for _, line in read_lines(sys.stdin.buffer):
            self.stdout.write(adviser.answer(line))
            self.stdout.flush()

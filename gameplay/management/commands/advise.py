import sys
from argparse import ArgumentParser
from dataclasses import replace
from typing import Any

from bidding.curves.features import SEARCH
from bidding.curves.model import shipped_model
from gameplay.bots.bot import Bot
from gameplay.bots.names import DEFAULT_LEVEL
from gameplay.coach.card_reasons import reason_for_card
from gameplay.coach.verdicts import weighed_cards
from gameplay.management.base import SpadesCommand
from gameplay.text.reading import read_lines
from gameplay.turns.adviser import Adviser
from spades.cards import Card
from spades.position import Position


class Command(SpadesCommand):
    help = "Reads one JSON position a line, and answers each with the bot's bid or card."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--bot", default=DEFAULT_LEVEL, help="a level, or BIDDER+PLAYER")
        parser.add_argument(
            "--conventions", action="store_true", help="partner is BIS too: use Big 5 and Big 6"
        )
        parser.add_argument(
            "--analyse", action="store_true", help="add the win chance of every legal bid or card"
        )

    def handle(
        self, *, bot: str, conventions: bool, analyse: bool = False, **_options: Any
    ) -> None:
        player = Bot(bot, conventions=conventions)
        # The network gives no reasons of its own, so the coach words them.
        explain = _coachs_reason if analyse else reason_for_card
        adviser = Adviser(
            player, explain if player.context.player == SEARCH else None, analyses=analyse
        )
        for _, line in read_lines(sys.stdin.buffer):
            self.stdout.write(adviser.answer(line))
            self.stdout.flush()


def _coachs_reason(position: Position, card: Card) -> str:
    verdict = replace(weighed_cards(position, shipped_model(position.rules.variant)), card=card)
    return reason_for_card(position, card, plan=verdict.plan)

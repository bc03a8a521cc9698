import json
import re
from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from gameplay.management.base import SpadesCommand, at_least
from gameplay.tables.shuffling import dealer_from, hands_from
from spades.errors import MalformedError
from spades.formats import parse
from spades.notation import SEAT_LETTERS, write_hand
from spades.rules import Rules

_MOST_ROUNDS = 100_000


class Command(SpadesCommand):
    help = "Prints the deals that follow from a game's seed, a round a line."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("seed", help="64 hex digits, from the game's review or last view")
        parser.add_argument("--rounds", type=at_least(1), default=20)
        parser.add_argument("--rules", default="{}", help="JSON; only the deck matters")
        parser.add_argument(
            "--misdeals", type=at_least(0), default=0, help="the deals after so many misdeals"
        )

    def handle(self, *, seed: str, rounds: int, rules: str, misdeals: int, **_options: Any) -> None:
        seed = "".join(seed.split()).lower()
        if not re.fullmatch("[0-9a-f]{64}", seed):
            raise CommandError(
                f"a seed is 64 hex digits (0 to 9, a to f), and this is not: {seed[:70]!r}"
            )
        if rounds > _MOST_ROUNDS:
            raise CommandError(f"--rounds is at most {_MOST_ROUNDS:,}")
        try:
            deck = parse(Rules, rules).pack
        except MalformedError as error:
            raise CommandError(f"--rules: {error}") from None
        for number in range(1, rounds + 1):
            hands = (write_hand(hand, deck) for hand in hands_from(seed, deck, number, misdeals))
            line = {
                "round": number,
                "dealer": SEAT_LETTERS[dealer_from(seed, number)],
                "hands": dict(zip(SEAT_LETTERS, hands, strict=True)),
            }
            self.stdout.write(json.dumps(line))

import json
from argparse import ArgumentParser
from collections import Counter
from typing import Any

from gameplay.management.base import SpadesCommand
from gameplay.management.database import prepare_database
from gameplay.models import Game, StoredRound
from gameplay.models.game import SOURCES_TO_LEARN_FROM
from gameplay.rounds.store import read_rounds
from spades.round_format import write_round


class Command(SpadesCommand):
    help = "Writes the stored rounds to standard output, one a line, naming no person."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--source", choices=Game.Source.values, help="default: all but replayed"
        )

    def handle(self, *, source: str | None, **_options: Any) -> None:
        prepare_database()
        sources = [source] if source else SOURCES_TO_LEARN_FROM
        rounds = StoredRound.objects.filter(game__source__in=sources).order_by("pk")
        written = Counter[str]()
        for row, record in read_rounds(rounds):
            line = write_round(row.game.label, record.number, record.round, record.players)
            self.stdout.write(json.dumps(line))
            written[row.game.get_source_display()] += 1
        if len(written) > 1:
            mix = ", ".join(f"{count:,} {label}" for label, count in written.items())
            self.stderr.write(f"These rounds are of mixed sources: {mix}. --source chooses one.")

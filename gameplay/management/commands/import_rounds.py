import sys
from argparse import ArgumentParser
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from gameplay.management.base import SpadesCommand
from gameplay.management.database import prepare_database
from gameplay.rounds.importing import import_rounds
from gameplay.text.reading import read_json_objects


class Command(SpadesCommand):
    help = "Stores the rounds of a JSON or JSON Lines file. If any round is bad, stores none."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="or - for standard input")

    def handle(self, *, file: str, **_options: Any) -> None:
        try:
            opened = nullcontext(sys.stdin.buffer) if file == "-" else Path(file).open("rb")  # noqa: SIM115
        except OSError as error:
            raise CommandError(f"cannot read {file}: {error.strerror}") from None
        guessed: list[int] = []
        with opened as stream:
            prepare_database()
            imported = import_rounds(read_json_objects(stream, guessed.append))
        if guessed:
            self.stderr.write(
                f"Warning: line {guessed[0]}: it is not UTF-8, so it was read as Windows-1252"
            )
        if imported.warning:
            self.stderr.write(f"Warning: {imported.warning}")
        self.stdout.write(f"Rounds imported: {imported.added}. Already stored: {imported.known}.")

import sys
from argparse import ArgumentParser
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from gameplay.management.base import SpadesCommand
from gameplay.management.database import prepare_database
from gameplay.rounds.importing import import_rounds
from gameplay.text_input import read_lines


class Command(SpadesCommand):
    help = "Stores the rounds of a file, one JSON object a line. If any line is bad, stores none."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help="or - for standard input")

    def handle(self, *, file: str, **_options: Any) -> None:
        try:
            opened = nullcontext(sys.stdin.buffer) if file == "-" else Path(file).open("rb")  # noqa: SIM115
        except OSError as error:
            raise CommandError(f"cannot read {file}: {error.strerror}") from None
        with opened as stream:
            prepare_database()
            imported = import_rounds(read_lines(stream))
        if imported.warning:
            self.stderr.write(f"Warning: {imported.warning}")
        self.stdout.write(f"Rounds imported: {imported.added}. Already stored: {imported.known}.")

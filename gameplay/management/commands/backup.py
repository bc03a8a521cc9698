from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from gameplay.management.backups import back_up
from gameplay.management.base import SpadesCommand, writing
from gameplay.management.database import where_data_is


class Command(SpadesCommand):
    help = "Copies the whole database to a file. The site may be running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *, file: Path, **_options: Any) -> None:
        with writing(file.parent):
            back_up(file)
        self.stdout.write(f"Backed up {where_data_is()} to {file}.")

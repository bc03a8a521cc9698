from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from gameplay.management.backups import restore
from gameplay.management.base import SpadesCommand
from gameplay.management.database import prepare_database, where_data_is
from gameplay.management.site_in_use import site_stopped
from gameplay.models import Game, Player, StoredRound


class Command(SpadesCommand):
    help = "Replaces the database with a backup, and upgrades it. Stop the site first."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--replace", action="store_true", help="even if it holds data")

    def handle(self, *, file: Path, replace: bool, **_options: Any) -> None:
        if not replace:
            prepare_database()
            if Player.objects.exists() or Game.objects.exists():
                raise CommandError(f"{where_data_is()} holds data; --replace overwrites it")
        with site_stopped():
            try:
                restore(file)
            except OSError as error:
                raise CommandError(f"cannot restore {file}: {error.strerror}") from None
        prepare_database()
        players, rounds = Player.objects.count(), StoredRound.objects.count()
        self.stdout.write(f"Restored {players:,} players and {rounds:,} rounds.")

from typing import Any

from gameplay.management.base import SpadesCommand
from gameplay.management.database import prepare_database
from gameplay.upkeep.clearing import clear_out


class Command(SpadesCommand):
    help = "Clears now what a server clears each night. Games, rounds and accounts stay."

    def handle(self, **_options: Any) -> None:
        prepare_database()
        for kind, count in clear_out().items():
            self.stdout.write(f"{kind}: {count:,}")

from typing import Any

from gameplay.arena.fingerprint import fingerprints
from gameplay.management.base import SpadesCommand


class Command(SpadesCommand):
    help = "Prints a digest of each bot's seeded play. A refactoring must leave them all alone."

    def handle(self, **_options: Any) -> None:
        for match, digest in fingerprints():
            self.stdout.write(f"{digest}  {match}")

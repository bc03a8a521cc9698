from argparse import ArgumentParser
from typing import Any

from django.contrib.auth.models import Permission
from django.core.management import CommandError

from community.moderation.standing import MODERATE
from gameplay.management.base import SpadesCommand
from gameplay.management.database import prepare_database
from gameplay.models import Player


class Command(SpadesCommand):
    help = "Lets an account read reports and act on them, at /moderation/, and nothing more."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", help="the account's name")
        parser.add_argument("--remove", action="store_true", help="take the right away")

    def handle(self, *, name: str, remove: bool, **_options: Any) -> None:
        prepare_database()
        player = Player.objects.named(name.strip())
        if player is None or player.is_guest:
            raise CommandError(f"there is no account named {name!r}")
        app, codename = MODERATE.split(".")
        right = Permission.objects.get(content_type__app_label=app, codename=codename)
        (player.user_permissions.remove if remove else player.user_permissions.add)(right)
        if not remove:
            self.stdout.write(f"{player.name} is a moderator.")
        elif player.has_perm(MODERATE):
            self.stdout.write(f"{player.name} can still moderate, as a superuser or by a group.")
        else:
            self.stdout.write(f"{player.name} is not a moderator.")

from typing import Any

from django.contrib.auth.management.commands import createsuperuser

from gameplay.management.database import prepare_database


class Command(createsuperuser.Command):
    help = "Makes an admin, who can see the dashboards. Prepares a new data folder first."

    def execute(self, *args: Any, **options: Any) -> Any:
        prepare_database()
        return super().execute(*args, **options)

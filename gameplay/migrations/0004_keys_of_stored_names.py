"""Give each account its name's key. Of two whose names differ only in case, the older gets it."""

from typing import Any

from django.db import migrations

from gameplay.names import name_key


def add_keys(apps: Any, _editor: Any) -> None:
    players = apps.get_model("gameplay", "Player").objects
    owners: dict[str, Any] = {}
    for account in players.filter(is_guest=False).order_by("pk").only("username").iterator():
        account.name_key = name_key(account.username)
        owners.setdefault(account.name_key, account)
    players.update(name_key=None)
    players.bulk_update(owners.values(), ["name_key"], batch_size=500)


class Migration(migrations.Migration):
    dependencies = [("gameplay", "0003_names_and_readiness")]
    operations = [migrations.RunPython(add_keys, migrations.RunPython.noop)]

"""On SQLite, store the running totals in their key, which halves the cost of reading them.

Django cannot declare this, so a migration that remakes the table should do it again.
"""

from typing import Any

from django.db import migrations


def store_in_key_order(_apps: Any, editor: Any) -> None:
    if editor.connection.vendor != "sqlite":
        return
    with editor.connection.cursor() as cursor:
        cursor.execute("SELECT sql FROM sqlite_master WHERE name = 'gameplay_count'")
        (create,) = cursor.fetchone()
    editor.execute("ALTER TABLE gameplay_count RENAME TO old_count")
    editor.execute(create.removesuffix(" WITHOUT ROWID") + " WITHOUT ROWID")
    editor.execute("INSERT INTO gameplay_count SELECT * FROM old_count")
    editor.execute("DROP TABLE old_count")


class Migration(migrations.Migration):
    dependencies = [("gameplay", "0001_initial")]
    operations = [migrations.RunPython(store_in_key_order, migrations.RunPython.noop)]

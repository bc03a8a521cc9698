"""On SQLite, store the running totals in their key, which halves the cost of reading them.

Django cannot declare this, so a migration that remakes the table should do it again.
"""

from typing import Any

from django.db import migrations

# The key's columns come first: otherwise SQLite 3.40's integrity check calls the table damaged.
CREATE = """CREATE TABLE "gameplay_count" (
    "measure" varchar(40) NOT NULL,
    "series" varchar(40) NOT NULL,
    "x" integer NOT NULL,
    "cohort_id" bigint NOT NULL REFERENCES "gameplay_cohort" ("id") DEFERRABLE INITIALLY DEFERRED,
    "n" bigint NOT NULL,
    "total" real NOT NULL,
    "squares" real NOT NULL,
    PRIMARY KEY ("measure", "series", "x", "cohort_id")
) WITHOUT ROWID"""


def store_in_key_order(_apps: Any, editor: Any) -> None:
    if editor.connection.vendor != "sqlite":
        return
    editor.execute("ALTER TABLE gameplay_count RENAME TO old_count")
    editor.execute(CREATE)
    editor.execute(
        "INSERT INTO gameplay_count"
        " SELECT measure, series, x, cohort_id, n, total, squares FROM old_count"
    )
    editor.execute("DROP TABLE old_count")


class Migration(migrations.Migration):
    dependencies = [("gameplay", "0001_initial")]
    operations = [migrations.RunPython(store_in_key_order, migrations.RunPython.noop)]

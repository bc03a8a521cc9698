"""Retraining and the dashboards at 200,000 and at 2 million stored rounds, on SQLite.

Run `python -m benchmarks.flywheel_scale`; it needs 3 GB of disk. It simulates 20,000 rounds
over four days, marks them as played by 200 people, and copies them in SQL to earlier days.
"""

import json
import os
import subprocess
import sys
import time
from statistics import median

from benchmarks.scratch_site import open_scratch_site

open_scratch_site()

from django.db import connection, transaction
from django.db.models import F, Max, Model
from django.test import Client

from gameplay.models import Cohort, Count, Game, Player, StoredRound, StoredSeat
from spades.seats import SOUTH

MANAGE = sys.executable, "-m", "spadesweb"
GAMES, DAYS, PEOPLE = 4_200, 4, 200
PAGES = ("", "rounds/", "curves/", "curves/?bids=", "nightly/", "rounds/?level=strong&rules=to+500")
_COPIED: tuple[type[Model], ...] = (Game, StoredRound, StoredSeat, Cohort)


_ALL: tuple[type[Model], ...] = (*_COPIED, Count)


def seed_site() -> dict[type[Model], int]:
    """Returns each table's highest id."""
    # In a process of its own, since a child's peak memory starts from its parent's.
    simulate = [*MANAGE, "simulate", f"--games={GAMES}", f"--days={DAYS}"]
    subprocess.run(simulate, check=True, stdout=subprocess.DEVNULL)  # noqa: S603
    first = Player.objects.bulk_create(Player(username=f"p{n}") for n in range(PEOPLE))[0].pk
    StoredSeat.objects.filter(seat=SOUTH).update(player=first + F("round_id") / 50 % PEOPLE)
    Game.objects.update(source=Game.Source.TABLE)
    Cohort.objects.update(source=Game.Source.TABLE)
    return {model: model._default_manager.aggregate(Max("id"))["id__max"] for model in _COPIED}


@transaction.atomic
def add_copy(copy: int, highest: dict[type[Model], int]) -> None:
    for model in _ALL:
        fields = {str(field.column): field for field in model._meta.concrete_fields}
        values = {name: f'"{name}"' for name in fields}
        for name, field in fields.items():
            counted = model if name == "id" else field.related_model
            if counted in highest:
                values[name] += f" + {copy * highest[counted]}"
            elif name == "day":
                values[name] = f"date(day, '-{copy * DAYS} days')"
        original = (
            f"cohort_id <= {highest[Cohort]}" if model is Count else f"id <= {highest[model]}"
        )
        table, columns = model._meta.db_table, ", ".join(f'"{name}"' for name in fields)
        connection.cursor().execute(
            f"INSERT INTO {table} ({columns})"  # noqa: S608
            f" SELECT {', '.join(values.values())} FROM {table} WHERE {original}"
        )


def retrain() -> tuple[float, float, int]:
    """Seconds, peak MB and stored nils, of the command as a whole."""
    command, started = [*MANAGE, "retrain", "--json"], time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:  # noqa: S603
        assert process.stdout
        nils = json.load(process.stdout)["stored_nils"]
        peak_kb = os.wait4(process.pid, 0)[2].ru_maxrss
    return time.perf_counter() - started, peak_kb / 1000, nils


def milliseconds(client: Client, page: str) -> float:
    times = []
    for _ in range(7):
        started = time.perf_counter()
        assert client.get(f"/dashboard/{page}").status_code == 200
        times.append(1000 * (time.perf_counter() - started))
    return median(times)


def main() -> None:
    highest, client = seed_site(), Client(headers={"host": "localhost"})
    client.force_login(Player.objects.create(username="admin", is_staff=True))
    retrain()  # Compiles.
    for copies in (range(1, 10), range(10, 100)):
        for copy in copies:
            add_copy(copy, highest)
        seconds, peak, nils = retrain()
        print(f"{StoredRound.objects.count():,} rounds over {copies.stop * DAYS} days")
        print(f"  retrain: {seconds:.1f} s, {peak:.0f} MB, {nils:,} stored nils")
        for page in PAGES:
            print(f"  /dashboard/{page}: {milliseconds(client, page):.0f} ms", flush=True)


if __name__ == "__main__":
    main()

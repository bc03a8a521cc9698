"""The time that the daily archive and the flags page take, as their data grows tenfold twice.

python -m benchmarks.growth
"""

import time
from datetime import timedelta
from statistics import median

from benchmarks.scratch_site import open_scratch_site

open_scratch_site()

from django.test import Client
from django.utils import timezone

from gameplay.flags.weighing import KIND_NAMES
from gameplay.models import DailyAttempt, DailyDeal, Flag, FlaggedMove, Player
from spades.formats import write_position
from spades.round import Round

DAYS = 60
SIZES = (30, 300, 3000)
"""How many finish each day's deals. There are ten times as many flagged moves in all."""


def grow(size: int) -> None:
    today, known = timezone.now().date(), Player.objects.filter(is_guest=True).count()
    days = [
        DailyDeal.objects.get_or_create(day=today - timedelta(days=ago))[0]
        for ago in range(1, DAYS + 1)
    ]
    guests = Player.objects.bulk_create(
        Player(username=f"guest-{number}", is_guest=True) for number in range(known, size)
    )
    DailyAttempt.objects.bulk_create(
        DailyAttempt(daily=day, player=guest, score=guest.pk, is_ranked=True)
        for day in days
        for guest in guests
    )
    position, kinds = write_position(Round.deal(seed=0).position()), list(filter(None, KIND_NAMES))
    flagged = FlaggedMove.objects.bulk_create(
        FlaggedMove(
            key=number,
            daily=days[0],
            round=1,
            position=position,
            move="3",
            kind=kinds[number % len(kinds)],
            cost=number / 1e6,
            better=["4"],
        )
        for number in range(10 * known, 10 * size)
    )
    Flag.objects.bulk_create(Flag(move=move) for move in flagged)


def milliseconds(client: Client, path: str) -> float:
    started = time.perf_counter()
    assert client.get(path, headers={"Host": "localhost"}).status_code == 200
    return 1000 * (time.perf_counter() - started)


def main() -> None:
    client = Client()
    client.force_login(Player.objects.create_superuser("admin"))
    for size in SIZES:
        grow(size)
        archive, flags = (
            median(milliseconds(client, path) for _ in range(9))
            for path in ("/daily/archive/", "/dashboard/flags/")
        )
        print(
            f"{size:,} finishers a day: the archive takes {archive:.0f} ms."
            f" {10 * size:,} flagged moves: their page takes {flags:.0f} ms."
        )


if __name__ == "__main__":
    main()

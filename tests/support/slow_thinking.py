"""`manage.py`, with bots that say when they start to think and then take their time."""

import os
import time

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "spadesweb.settings")
django.setup()

from gameplay.tables import bot_seats, changes, host  # noqa: E402
from spadesweb.cli import main  # noqa: E402


def think_slowly(*arguments):
    print("A bot is thinking", flush=True)
    time.sleep(60)
    return bot_seats.think(*arguments)


changes.is_quick = lambda level: False
host.think = think_slowly
main()

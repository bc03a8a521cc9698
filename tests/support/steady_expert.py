"""`manage.py`, with an Expert whose budget does not depend on how busy the machine is."""

import os

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "spadesweb.settings")
django.setup()

from gameplay.governor import Governor  # noqa: E402
from spadesweb.cli import main  # noqa: E402

Governor.budget = 25
main()

"""The site's settings, in a data folder that lasts for one run.

The test database is that folder's own, so the servers that tests start share it.
With TEST_POSTGRES set it is in a PostgreSQL that is started here.
"""

import atexit
import os
import shutil
import tempfile
from pathlib import Path

from tests.support.folders import with_compiled_code
from tests.support.services import Postgres

_folder = with_compiled_code(Path(tempfile.mkdtemp(prefix="spades-tests-")))
atexit.register(shutil.rmtree, _folder)
os.environ["SPADES_DATA_DIR"] = str(_folder)
# Playwright keeps an event loop running in the tests' thread.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
for _name in ("DATABASE_URL", "REDIS_URL"):
    os.environ.pop(_name, None)
# Tests play faster than people, and only those of puzzles have the time to mine them.
os.environ["SPADES_LIMITS"] = "messages_per_second=1000,puzzles_mined_per_night=0"

POSTGRES = None
if os.environ.get("TEST_POSTGRES"):
    POSTGRES = Postgres().__enter__()
    atexit.register(POSTGRES.__exit__)
    os.environ["DATABASE_URL"] = POSTGRES.url.removesuffix("postgres") + "spades"

from spadesweb.settings import *  # noqa: E402, F403
from spadesweb.settings import DATABASES  # noqa: E402

DATABASES["default"]["TEST"] = {"NAME": DATABASES["default"]["NAME"]}

"""The site's settings, in a data folder that lasts for one run.

The test database is that folder's own, so the servers that tests start share it.
"""

import atexit
import os
import shutil
import tempfile
from pathlib import Path

from tests.support.folders import with_compiled_code

_folder = with_compiled_code(Path(tempfile.mkdtemp(prefix="spades-tests-")))
atexit.register(shutil.rmtree, _folder)
os.environ["SPADES_DATA_DIR"] = str(_folder)
# Playwright keeps an event loop running in the tests' thread.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
for _name in ("DATABASE_URL", "REDIS_URL"):
    os.environ.pop(_name, None)

from spadesweb.settings import *  # noqa: E402, F403
from spadesweb.settings import DATABASES  # noqa: E402

DATABASES["default"]["TEST"] = {"NAME": DATABASES["default"]["NAME"]}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

"""The site: settings, routes, the ASGI application and the command line."""

import sys

if sys.version_info >= (3, 11):  # noqa: UP036  (check_system.py runs on any Python 3.)
    import spades.former_names  # noqa: F401

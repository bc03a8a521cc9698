#!/usr/bin/env python
import sys

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Python 3.11 or newer is needed; this is " + sys.version.split()[0])
    try:
        from spadesweb.cli import main
    except ModuleNotFoundError as error:
        sys.exit(str(error) + ": run `make run` once, then use .venv/bin/python manage.py")
    main()

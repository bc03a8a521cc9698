"""A page or work process that is started afresh. Its standard input is its link to the server."""

import signal
import socket
import sys

import django

signal.signal(signal.SIGINT, signal.SIG_IGN)
django.setup()

import spadesweb.celery  # noqa: E402, F401  (Work is sent by it.)
from gameplay.management.site_in_use import claim_database  # noqa: E402
from spadesweb.processes import inside  # noqa: E402

claim_database()
inside.run(sys.argv[1], socket.socket(fileno=0))

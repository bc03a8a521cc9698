"""A server with pages that fail on purpose, and one that counts the connections in use."""

import sys

PROGRAM = [sys.executable, "-m", __name__]

if __name__ == "__main__":
    import os

    import django

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "spadesweb.settings")
    django.setup()

    from django.core.exceptions import PermissionDenied, SuspiciousOperation
    from django.db import connection
    from django.http import HttpResponse
    from django.urls import path

    from gameplay.tables import threads
    from spadesweb.cli import main
    from spadesweb.urls import urlpatterns

    keepers = set()
    attempt = threads._attempt

    def noting_the_keeper(*arguments):
        result = attempt(*arguments)
        if connection.connection:
            keepers.add(connection._thread_ident)
        return result

    def lent(_request):
        connection.ensure_connection()
        pool = connection.pool
        return HttpResponse(pool._nconns - len(pool._pool) - pool._growing - len(keepers))

    def failing(error):
        def view(request):
            raise error(f"on purpose, for {request.user}")

        return view

    threads._attempt = noting_the_keeper
    urlpatterns += [
        path("lent/", lent),
        path("broken/", failing(RuntimeError)),
        path("forbidden/", failing(PermissionDenied)),
        path("suspect/", failing(SuspiciousOperation)),
    ]
    main()

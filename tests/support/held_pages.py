"""A server with a page that waits until a file exists, and a download that has no end."""

import sys

PROGRAM = [sys.executable, "-m", __name__]

if __name__ == "__main__":
    import os
    import time
    from itertools import count
    from pathlib import Path

    import django

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "spadesweb.settings")
    django.setup()

    from django.http import HttpResponse
    from django.urls import path
    from django.views.decorators.csrf import csrf_exempt

    from frontend.downloads import streamed
    from spadesweb.cli import main
    from spadesweb.urls import urlpatterns

    @csrf_exempt
    def held(request):
        print(f"Holding a {request.method}", flush=True)
        while not Path(request.GET["until"]).exists():
            time.sleep(0.02)
        return HttpResponse("Let go")

    def megabytes():
        for number in count(1):
            print(f"Made megabyte {number}", flush=True)
            yield "x" * 2**20

    def breaking():
        yield "A start"
        raise RuntimeError("on purpose")

    urlpatterns += [
        path("breaking/", lambda request: streamed(request, "x", "text/plain", breaking())),
        path("held/", held),
        path("endless/", lambda request: streamed(request, "x", "text/plain", megabytes())),
    ]
    main()

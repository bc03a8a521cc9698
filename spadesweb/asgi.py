import os
from typing import Any

from django.core.asgi import get_asgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "spadesweb.settings")
pages = get_asgi_application()  # Sets Django up, which the imports below need.

from channels.routing import ProtocolTypeRouter  # noqa: E402

import spadesweb.celery  # noqa: E402, F401  (Dashboards send tasks by it.)
from spadesweb.proxies import ClientBehindProxies  # noqa: E402
from spadesweb.running import start_background_work  # noqa: E402
from spadesweb.sockets import sockets  # noqa: E402

_site = ClientBehindProxies(ProtocolTypeRouter({"http": pages, "websocket": sockets}))


async def application(scope: Any, receive: Any, send: Any) -> None:
    start_background_work()  # Daphne has no lifespan events to start it from.
    await _site(scope, receive, send)

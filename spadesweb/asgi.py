import os
from typing import Any

from django.core.asgi import get_asgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "spadesweb.settings")
pages = get_asgi_application()  # Sets Django up, which the imports below need.

from channels.routing import ProtocolTypeRouter  # noqa: E402

import spadesweb.celery  # noqa: E402, F401  (Dashboards send tasks by it.)
from spadesweb.monitoring import is_probe  # noqa: E402
from spadesweb.processes.helpers import PAGES  # noqa: E402
from spadesweb.processes.pages import in_page_process  # noqa: E402
from spadesweb.proxies import ClientBehindProxies  # noqa: E402
from spadesweb.running import start_background_work  # noqa: E402
from spadesweb.sockets import sockets  # noqa: E402


async def _http(scope: Any, receive: Any, send: Any) -> None:
    is_passed_on = PAGES.is_in_use and not is_probe(scope["path"])
    await (in_page_process if is_passed_on else pages)(scope, receive, send)


_site = ClientBehindProxies(ProtocolTypeRouter({"http": _http, "websocket": sockets}))


async def application(scope: Any, receive: Any, send: Any) -> None:
    start_background_work()  # Daphne has no lifespan events to start it from.
    await _site(scope, receive, send)

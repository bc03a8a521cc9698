"""What a phone needs to install the site, and to say so when the network is gone."""

import hashlib
from functools import cache
from pathlib import Path

from django.contrib.staticfiles import finders
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.urls import reverse
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

ICON_SIZES = (180, 192, 512)
_OFFLINE_STYLES = "frontend/css/offline.css"
_NIGHT = "#0b1f1a"


@require_safe
def manifest(_request: HttpRequest) -> HttpResponse:
    icons = [
        {
            "src": static(f"frontend/img/icon-{size}.png"),
            "sizes": f"{size}x{size}",
            "type": "image/png",
            "purpose": purpose,
        }
        for size in ICON_SIZES
        for purpose in ("any", "maskable")
    ]
    described = {
        "name": "Spades",
        "short_name": "Spades",
        "description": "Play Spades with a bot partner, or with friends.",
        "start_url": reverse("home"),
        "display": "standalone",
        "background_color": _NIGHT,
        "theme_color": _NIGHT,
        "icons": icons,
    }
    return JsonResponse(described, content_type="application/manifest+json")


@require_safe
def offline(_request: HttpRequest) -> HttpResponse:
    """The page for no network. The browser keeps it, so it says nothing of the visitor."""
    return HttpResponse(render_to_string("frontend/home/offline.html"))


@require_safe
@cache_control(no_cache=True)
def service_worker(_request: HttpRequest) -> HttpResponse:
    """Serve the worker from the root, since it sees only the pages below its own path."""
    context = {"edition": _edition(), "styles": static(_OFFLINE_STYLES)}
    return HttpResponse(
        render_to_string("frontend/home/service-worker.js", context), content_type="text/javascript"
    )


@cache
def _edition() -> str:
    """A browser fetches the offline page again only when the worker's own text has changed."""
    styles = Path(str(finders.find(_OFFLINE_STYLES))).read_text()
    page = render_to_string("frontend/home/offline.html")
    return hashlib.sha256((page + styles).encode()).hexdigest()[:12]

"""What search engines may list. Every other page tells them not to."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

_INDEXED = (
    *("home", "lobby", "daily", "clubs", "leaderboard", "learn", "rules", "adviser"),
    *("about", "privacy", "terms"),
)
_CLOSED = ("/account/", "/admin/", "/dashboard/", "/moderation/", "/people/", "/analysis/")
"""Tables are not here, since a chat program must fetch an invitation to preview it."""


def indexing(request: HttpRequest) -> dict[str, bool]:
    """Tell templates whether this page may be listed."""
    route = request.resolver_match
    return {"is_indexed": route is not None and route.url_name in _INDEXED}


def robots(request: HttpRequest) -> HttpResponse:
    lines = ["User-agent: *", *(f"Disallow: {path}" for path in _CLOSED)]
    lines.append(f"Sitemap: {request.build_absolute_uri(reverse('sitemap'))}\n")
    return HttpResponse("\n".join(lines), content_type="text/plain")


def sitemap(request: HttpRequest) -> HttpResponse:
    links = [request.build_absolute_uri(reverse(name)) for name in _INDEXED]
    return render(request, "frontend/about/sitemap.xml", {"links": links}, "application/xml")

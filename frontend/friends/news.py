"""The banners at the top of every page: invitations, and what a moderator has done."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.functional import SimpleLazyObject
from django.views.decorators.cache import never_cache

from clubs.events.entering import matches_awaiting
from clubs.models import Match
from community.news import News, news_of
from frontend.accounts.visitors import known_player


def news_for_templates(request: HttpRequest) -> dict[str, object]:
    """Give templates the visitor's `news`. It is read only by a page that shows it."""

    def read() -> News:
        player = known_player(request) if hasattr(request, "user") else None
        return news_of(player) if player else News()

    def seats_at_events() -> list[Match]:
        player = known_player(request) if hasattr(request, "user") else None
        return matches_awaiting(player) if player and player.news_count else []

    return {"news": SimpleLazyObject(read), "seats_at_events": SimpleLazyObject(seats_at_events)}


@never_cache
def banners(request: HttpRequest) -> HttpResponse:
    return render(request, "frontend/friends/news.html")

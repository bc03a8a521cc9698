"""The banners at the top of every page: invitations, and what a moderator has done."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.functional import SimpleLazyObject
from django.views.decorators.cache import never_cache

from clubs.events.entering import has_event_ahead, matches_awaiting
from clubs.models import Match
from community.news import News, news_of
from frontend.accounts.visitors import known_player
from gameplay.models import Player


def news_for_templates(request: HttpRequest) -> dict[str, object]:
    """Give templates the visitor's `news`. It is read only by a page that shows it."""

    def visitor() -> Player | None:
        return known_player(request) if hasattr(request, "user") else None

    def read() -> News:
        player = visitor()
        return news_of(player) if player else News()

    def seats_at_events() -> list[Match]:
        player = visitor()
        return matches_awaiting(player) if player and player.news_count else []

    def listens_for_news() -> bool:
        """A guest has no friends, so only a seat at an event is worth a socket."""
        player = visitor()
        if player is None or player.is_suspended:
            return False
        return not player.is_guest or has_event_ahead(player)

    return {
        "news": SimpleLazyObject(read),
        "seats_at_events": SimpleLazyObject(seats_at_events),
        "listens_for_news": listens_for_news,
    }


@never_cache
def banners(request: HttpRequest) -> HttpResponse:
    return render(request, "frontend/friends/news.html")

from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from community.moderation.standing import suspensions_of
from frontend.accounts.visitors import known_player
from frontend.errors.refusals import is_from_script

_STILL_OPEN = {
    *("sign-out", "download", "delete-account", "notices", "read-notice", "news"),
    *("about", "privacy", "terms"),
    *("manifest", "service-worker", "offline", "robots", "sitemap", "favicon"),
}


class SuspensionPage(MiddlewareMixin):
    """Shows someone who is suspended why, in place of any page that they may not use."""

    def process_view(self, request: HttpRequest, *_view: Any) -> HttpResponse | None:
        if request.resolver_match and request.resolver_match.url_name in _STILL_OPEN:
            return None
        player = known_player(request)
        if player is None or not player.is_suspended:
            return None
        if is_from_script(request):
            return JsonResponse({"error": "A moderator has suspended you."}, status=403)
        context = {"actions": suspensions_of(player).order_by("-until")}
        return render(request, "frontend/moderation/suspended.html", context, status=403)

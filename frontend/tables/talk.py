"""A table's typed talk. It goes by way of a page, so that it costs the tables' process little."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache

from community import talk
from frontend.accounts.keys import page_of
from frontend.accounts.visitors import known_player
from frontend.errors.throttle import MESSAGES
from gameplay.tables.changes import open_snapshot


@never_cache
def table_talk(request: HttpRequest, table_id: str) -> HttpResponse:
    """Store the posted `text`, if any, and send the lines that the visitor may read."""
    player = known_player(request)
    if player is None:
        return JsonResponse({"error": "Join the table, or watch it, first."}, status=403)
    table = open_snapshot(table_id)
    if request.method == "POST":
        MESSAGES.spend(request)
        talk.say_at_table(player, table, request.POST.get("text", ""), request.POST.get("key", ""))
    lines = [
        {
            "id": line.pk,
            "name": line.author.name,
            "page": f"{page_of(line.author)}?table={table_id}",
            "text": line.text,
            "is_own": line.author == player,
            "by_spectator": line.by_spectator,
            "is_held": talk.is_held(line, table),
        }
        for line in talk.talk_at(table, player)
    ]
    return JsonResponse({"lines": lines})

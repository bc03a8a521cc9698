"""Telling a person's open pages that their news has changed. They then fetch it themselves."""

from functools import partial

from asgiref.sync import async_to_sync
from channels.layers import get_channel_layer
from django.db import transaction
from django.db.models import F

from gameplay.models import Player
from gameplay.tables.limited_consumer import group_of_sockets


def nudge(*player_ids: int) -> None:
    """Call this from a page. Within a transaction, it takes effect when that commits."""
    for player_id in player_ids:
        transaction.on_commit(partial(_nudge, player_id))


def send_to_group(group: str, message: dict[str, object]) -> None:
    layer = get_channel_layer()
    assert layer is not None
    async_to_sync(layer.group_send)(group, message)


def _nudge(player_id: int) -> None:
    player = Player.objects.filter(pk=player_id)
    player.update(news_count=F("news_count") + 1)
    for count in player.values_list("news_count", flat=True):
        send_to_group(group_of_sockets(player_id), {"type": "news", "count": count})

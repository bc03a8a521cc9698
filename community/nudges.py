"""Telling a person's open pages that their news has changed. They then fetch it themselves."""

import asyncio
from collections.abc import Mapping
from functools import partial

from asgiref.sync import async_to_sync
from channels.layers import get_channel_layer
from django.db import transaction
from django.db.models import F

from gameplay.models import Player
from gameplay.tables.limited_consumer import group_of_sockets

_Message = dict[str, object]
_Seats = Mapping[int, Mapping[str, str]]


def nudge(*player_ids: int, seated: _Seats | None = None) -> None:
    """Call this from a page or a job. Within a transaction, it takes effect when that commits.

    `seated` names, by player, the `event` and the `table` at which they have just been seated.
    """
    transaction.on_commit(partial(_nudge, player_ids, seated or {}))


def send_to_groups(messages: Mapping[str, _Message]) -> None:
    async_to_sync(_send)(messages)


async def _send(messages: Mapping[str, _Message]) -> None:
    layer = get_channel_layer()
    assert layer is not None
    # All at once, or each would wait behind the work that the ones before it have caused.
    await asyncio.gather(*(layer.group_send(group, one) for group, one in messages.items()))


def _nudge(player_ids: tuple[int, ...], seated: _Seats) -> None:
    players = Player.objects.filter(pk__in=player_ids)
    with transaction.atomic():  # Players are always locked in the same order.
        counts = dict(
            players.select_for_update(no_key=True).order_by("pk").values_list("pk", "news_count")
        )
        players.update(news_count=F("news_count") + 1)
    send_to_groups(
        {
            group_of_sockets(one): {"type": "news", "count": count + 1, "seated": seated.get(one)}
            for one, count in counts.items()
        }
    )

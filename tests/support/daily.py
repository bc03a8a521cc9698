"""Playing a day's deals with no server."""

import json
from datetime import timedelta

from django.utils import timezone

from gameplay.bots.bot import level_bot
from gameplay.daily import attempts, deals
from gameplay.models import DailyAttempt, DailyDeal, Player
from gameplay.tables import store
from gameplay.tables.protocol import read_message
from gameplay.tables.referee import judge
from gameplay.tables.views import table_view
from spades.notation import write_card
from spades.seats import SOUTH
from tests.support.tables import some_move, think_fully

SHARE = "5" * 64


def day_of(days_ago=0, share=SHARE):
    day = timezone.now().date() - timedelta(days=days_ago)
    return DailyDeal.objects.get_or_create(day=day, defaults={"share": share})[0]


def carelessly(table):
    return some_move(table_view(table, SOUTH))


def as_expert(table):
    position, bot = deals.on_its_own(table.state.round).position(), level_bot("expert")
    if position.is_bidding:
        return {"type": "bid", "bid": int(bot.bid(position).call.bid)}
    return {"type": "play", "card": write_card(bot.play(position).card)}


def attempt(daily, player=None, choose=carelessly, moves=None):
    """Play to the end, or make only so many moves."""
    player, made = player or Player.new_guest(), 0
    DailyAttempt.objects.get_or_create(daily=daily, player=player)
    table_id = attempts.table_for(daily.day, player.pk)
    while (now := store.load(table_id)).turn is not None:
        if now.bot_to_move:
            run = think_fully(now)
        elif made == moves:
            break
        else:
            move = read_message(json.dumps(choose(now) | {"version": now.version}))
            run, made = judge(now, player.pk, move), made + 1
        assert store.commit(now, run)
    return DailyAttempt.objects.get(daily=daily, player=player)


def scored(daily, score, player=None, **fields):
    """An attempt with no moves, for what depends only on scores and days."""
    began = timezone.now() - (timezone.now().date() - daily.day)
    fields = {"is_ranked": True, "started_at": began} | fields
    return DailyAttempt.objects.create(
        daily=daily, player=player or Player.new_guest(), score=score, **fields
    )

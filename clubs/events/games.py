"""Storing the games of an event's tables, which then have reviews like any other."""

import secrets
from typing import Any

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from clubs.events.changes import note_change
from clubs.events.formats import read, rules_at_tables
from clubs.models import Entrant, Event, Match
from gameplay.models import Game, Participant, Player
from gameplay.rounds.store import store_rounds
from gameplay.statistics.ratings import settle
from gameplay.tables import store
from gameplay.tables.games import game_finished, live_curves_version
from gameplay.tables.snapshot import Access


def unstored(event: Event) -> QuerySet[Match]:
    """The matches whose deals may now be seen. In duplicate, every table must have finished."""
    ended = Q(is_finished=True)
    if event.is_duplicate:
        ended = Q(round__in=event.drawn.exclude(finished_at=None).values("number"))
    waiting = event.matches.filter(game=None).exclude(deals=[])
    return waiting if event.is_over else waiting.filter(ended)


def store_games(event: Event) -> None:
    """Each is a transaction of its own, so that no move waits long for the database."""
    waiting = list(unstored(event).values_list("pk", flat=True))
    for match_id in waiting:
        with transaction.atomic():
            for match in Match.objects.select_for_update().filter(pk=match_id, game=None):
                _store(event, match)
    if waiting:
        note_change(event.pk)


def _store(event: Event, match: Match) -> None:
    rules, table = rules_at_tables(event, match.last_deal), store.load(match.table_id)
    entrants = dict(
        Entrant.objects.filter(pk__in=filter(None, match.seats)).values_list("pk", "player")
    )
    players = [entrants.get(one) for one in match.seats]
    game = Game.under(
        rules,
        label=f"table-{secrets.token_hex(6)}",
        source=Game.Source.REPLAYED if event.is_duplicate else Game.Source.TABLE,
        at_table_id=match.table_id,
        table_access=Access.EVENT,
        level=event.level,
        shuffle=table.shuffle.revealed() if table and table.shuffle else None,
        friendly=True,
        curves_version=live_curves_version(rules.variant),
        started_at=event.drawn.get(number=match.round).due_at,
    )
    game.save()
    Participant.objects.bulk_create(
        Participant(game=game, player_id=one, seat=seat) for seat, one in enumerate(players) if one
    )
    _forget_deleted_players(match)
    records = [read(one, rules) for one in match.deals]
    store_rounds([(game, record) for record in records], counts_later=True)
    if game.winner is None:
        is_tie = event.is_duplicate and len(records) >= rules.round_limit
        ending = "finished_at" if is_tie else "abandoned_at"
        setattr(game, ending, timezone.now())
        game.save(update_fields=[ending])
    settle(game, records[-1].round.standing_after)
    if game.finished_at:
        game_finished.send(None, player_ids=list(filter(None, players)))
    match.game = game
    match.save(update_fields=["game"])


def credit_deals(event: Event, guest_id: int, account_id: int) -> None:
    """Give the account those of a guest's deals that have yet to be stored."""
    for match in (
        event.matches.filter(game=None).exclude(deals=[]).select_for_update().order_by("pk")
    ):
        if notes := [one for one in _notes_of(match) if one.get("player_id") == guest_id]:
            for note in notes:
                note["player_id"] = account_id
            match.save(update_fields=["deals"])


def _forget_deleted_players(match: Match) -> None:
    """As elsewhere, a deleted player's rounds pass to a nameless guest."""
    named = {note["player_id"] for note in _notes_of(match) if "player_id" in note}
    gone = named - set(Player.objects.filter(pk__in=named).values_list("pk", flat=True))
    nameless = {one: Player.new_guest("Former player").pk for one in gone}
    for note in _notes_of(match):
        if note.get("player_id") in nameless:
            note["player_id"] = nameless[note["player_id"]]


def _notes_of(match: Match) -> list[dict[str, Any]]:
    return [note for deal in match.deals for note in deal["notes"]]

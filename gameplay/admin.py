from typing import Any

from django.contrib import admin
from django.contrib.admin.models import LogEntry
from django.contrib.auth.admin import UserAdmin
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest

from bidding.admin import OnlyListedFilters, RecordAdmin
from gameplay.accounts.identity import check_sockets, delete_player
from gameplay.models import Game, Player, Run, StoredRound, StoredSeat, Table
from gameplay.rounds.store import read_rounds
from spades.notation import write_cards, write_hand


@admin.register(Player)
class PlayerAdmin(OnlyListedFilters, UserAdmin):  # type: ignore[type-arg]
    list_display = ("username", "is_guest", "is_staff", "date_joined")
    list_filter = ("is_guest", "is_staff")

    def log_change(self, request: HttpRequest, player: Player, message: Any) -> LogEntry:
        """Django calls this after any change, and a new password or a ban ends a sign-in."""
        transaction.on_commit(lambda: check_sockets(player.pk))
        return super().log_change(request, player, message)

    def delete_model(self, _request: HttpRequest, player: Player) -> None:
        delete_player(player)

    def delete_queryset(self, _request: HttpRequest, players: QuerySet[Player]) -> None:
        for player in players:
            delete_player(player)


@admin.register(Game)
class GameAdmin(RecordAdmin):
    list_display = ("__str__", "source", "variant", "level", "started_at", "winner", "explored")
    list_filter = ("source", "variant", "explored")
    exclude = ("shuffle",)  # It tells the hands of a game in play.


class SeatInline(admin.TabularInline):  # type: ignore[type-arg]
    model = StoredSeat
    fields = ("seat", "player", "bot", "substituted", "cards", "bid", "tricks", "explored")
    readonly_fields = fields

    def cards(self, seat: StoredSeat) -> str:
        return write_hand(seat.hand, seat.round.game.rulebook.pack)


@admin.register(StoredRound)
class RoundAdmin(RecordAdmin):
    list_display = ("__str__", "finished_at")
    fields = ("game", "number", "finished_at", "dealer", "cards_played")
    inlines = (SeatInline,)

    def cards_played(self, row: StoredRound) -> str:
        ((_, record),) = read_rounds(StoredRound.objects.filter(pk=row.pk))
        return write_cards(record.round.plays, record.round.rules.pack)


@admin.register(Table)
class TableAdmin(RecordAdmin):
    list_display = ("__str__", "status", "access", "level", "moved_at")
    list_filter = ("status", "access")
    exclude = ("state", "shuffles")  # They tell the hands in play, and staff play too.


@admin.register(Run)
class RunAdmin(RecordAdmin):
    list_display = ("__str__", "variant", "status", "attempt", "version", "error")
    list_filter = ("variant", "status")

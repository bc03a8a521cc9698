"""Leave a table from a page, asking first if that ends a rated game, and say what was done."""

from django.contrib import messages
from django.http import HttpRequest

from frontend.tables.own_tables import OwnTable, own_tables
from gameplay.models import Participant
from gameplay.tables import host, seating, store
from gameplay.tables.changes import change
from gameplay.tables.snapshot import Snapshot, Status

ASK_FIRST = "ask_first"
"""The site's own forms post this field. A post without it leaves with no question asked."""


class UnconfirmedError(Exception):
    """Leaving would end a rated game, and the visitor has not yet agreed to that."""

    def __init__(self, table: OwnTable) -> None:
        super().__init__(table.id)
        self.table = table


def leave_table(request: HttpRequest, table_id: str) -> None:
    """Leave the table, and tell the visitor on their next page. May raise UnconfirmedError."""
    if ASK_FIRST in request.POST:
        for own in own_tables(request):
            if own.id == table_id and own.leaving_ends_game and own.setup.is_rated:
                raise UnconfirmedError(own)
    before = store.load(table_id)
    if before is None or before.closed:
        return
    run = change(table_id, lambda table: seating.leave(table, request.user.pk))
    host.announce_from_page(run)
    if run:
        messages.success(request, _what_was_done(before, run.table, request.user.pk))


def _what_was_done(before: Snapshot, after: Snapshot, player_id: int | None) -> str:
    if before.status != Status.PLAYING:
        return "You left the table."
    if not after.closed:
        return "You left the game. A bot plays for you until you rejoin."
    part = Participant.objects.filter(game=before.game_id, player=player_id).first()
    if part is None or part.rating_change is None:
        return "You gave up the game. Your rating is unchanged."
    effect = f"fell by {-part.rating_change}" if part.rating_change else "is unchanged"
    return f"You gave up the game. It counts as a loss, and your rating {effect}."

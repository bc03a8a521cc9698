"""A table's socket, for a person's attempt at the day that its address names."""

from typing import Any

from gameplay.daily.attempts import open_table_of, table_for
from gameplay.tables.consumer import TableConsumer
from gameplay.tables.refusals import RefusedError
from gameplay.tables.threads import in_reading_pool
from gameplay.work.doing import BusyError, for_a_table


class DailyConsumer(TableConsumer):
    replaces_older_sockets = False

    async def find_table(self, route: dict[str, Any]) -> str:
        if found := await in_reading_pool(open_table_of, route["day"], self.player_id):
            return found
        try:
            return await for_a_table(table_for, route["day"], self.player_id)
        except BusyError:
            raise RefusedError("limit", "the site is busy; try again in a moment") from None

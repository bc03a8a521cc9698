"""A table's socket, for a person's attempt at the day that its address names."""

from typing import Any

from gameplay.daily.attempts import table_for
from gameplay.tables.consumer import TableConsumer
from gameplay.tables.threads import in_database


class DailyConsumer(TableConsumer):
    replaces_older_sockets = False

    async def find_table(self, route: dict[str, Any]) -> str:
        return await in_database(table_for, route["day"], self.player_id)

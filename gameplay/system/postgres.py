"""Connections to PostgreSQL that give up on a server which has gone silent."""

from contextlib import suppress
from typing import Any, ClassVar, Self

import psycopg
from psycopg.pq import TransactionStatus


class TimedConnection(psycopg.Connection[Any]):
    """Closes itself if a statement gets no answer in time.

    `statement_timeout` is kept by the server, and TCP's timeouts notice only a dead machine.
    Neither ends a wait for a server that is frozen, or for a proxy that has lost it.
    """

    seconds_to_answer: ClassVar[float] = 600
    """Commands and workers have long queries. A web server lowers this."""
    label: ClassVar[str] = ""
    """What PostgreSQL shows as the `application_name`, after any in DATABASE_URL."""

    @classmethod
    def connect(cls, conninfo: str = "", **options: Any) -> Self:
        if cls.label:
            given = options.get("application_name", "")
            options["application_name"] = f"{given!s:.40} {cls.label}".strip()
        connection = super().connect(conninfo, **options)
        # A backend that waits for a lock would not notice that this connection has given up.
        # PgBouncer refuses this as a startup option, and a server on Windows cannot do it.
        with suppress(psycopg.errors.InvalidParameterValue), connection.transaction():
            connection.execute("SET client_connection_check_interval = '100ms'")
        return connection

    def wait(self, gen: Any, interval: float = 0.1, timeout: float | None = None) -> Any:
        if timeout is not None:
            return super().wait(gen, interval, timeout)
        try:
            return super().wait(gen, interval, self.seconds_to_answer)
        except psycopg.OperationalError as error:
            if self.pgconn.transaction_status != TransactionStatus.ACTIVE or error.sqlstate:
                raise
            self.pgconn.finish()
            raise psycopg.OperationalError(
                f"no answer within {self.seconds_to_answer:g} seconds"
            ) from None

from dataclasses import dataclass
from typing import Literal

ErrorCode = Literal[
    "malformed", "illegal", "stale", "out_of_turn", "no_seat", "replaced", "limit", "server"
]


@dataclass
class RefusedError(Exception):
    """A request was refused, and has changed nothing."""

    code: ErrorCode
    message: str

    def __reduce__(self) -> tuple[type["RefusedError"], tuple[ErrorCode, str]]:
        return type(self), (self.code, self.message)


SERVER_TROUBLE = "the site cannot reach its database; your game is safe, so try again in a moment"

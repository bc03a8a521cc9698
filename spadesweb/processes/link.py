"""Calls between two of a server's processes, over a pair of sockets that only they hold."""

import asyncio
import pickle
import socket
import struct
import traceback
from collections.abc import Callable
from concurrent.futures import Future
from inspect import isawaitable
from itertools import count
from typing import Any, cast

from gameplay.system.processes import ProcessLostError

_LENGTH = struct.Struct("!I")
_CALL, _RESULT, _ERROR = range(3)
_UNANSWERED = 0
"""The number of a call whose result nobody wants."""


class Link(asyncio.Protocol):
    """Either end may call a module's function at the other. Calls start in the order made.

    The function runs on that end's event loop. If it returns a future or a coroutine, the caller
    gets the result of that.
    """

    _transport: asyncio.Transport

    def __init__(self) -> None:
        self.is_lost = asyncio.Event()
        self.answering: set[asyncio.Task[None]] = set()
        self._unread = bytearray()
        self._numbers = count(_UNANSWERED + 1)
        self._calls: dict[int, asyncio.Future[Any]] = {}

    async def open(self, end: socket.socket) -> None:
        await asyncio.get_running_loop().create_unix_connection(lambda: self, sock=end)

    async def call(self, function: Callable[..., Any], *args: Any) -> Any:
        """Raises what the function raises, or ProcessLostError."""
        if self.is_lost.is_set():
            raise ProcessLostError
        number = next(self._numbers)
        self._write(_CALL, number, (function, args))
        self._calls[number] = asyncio.get_running_loop().create_future()
        try:
            return await self._calls[number]
        finally:
            del self._calls[number]

    def tell(self, function: Callable[..., Any], *args: Any) -> None:
        self._write(_CALL, _UNANSWERED, (function, args))

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)

    def connection_lost(self, exc: Exception | None) -> None:  # noqa: ARG002
        self.is_lost.set()
        for task in self.answering:
            task.cancel()
        for number in self._calls:
            self._take(_ERROR, number, ProcessLostError())

    def data_received(self, data: bytes) -> None:
        self._unread += data
        while len(self._unread) >= _LENGTH.size:
            end = _LENGTH.size + _LENGTH.unpack_from(self._unread)[0]
            if len(self._unread) < end:
                return
            message = pickle.loads(self._unread[_LENGTH.size : end])  # noqa: S301
            del self._unread[:end]
            self._take(*message)

    def _take(self, kind: int, number: int, content: Any) -> None:
        if kind == _CALL:
            task = asyncio.ensure_future(self._answer(number, *content))
            self.answering.add(task)
            task.add_done_callback(self.answering.discard)
        elif (call := self._calls.get(number)) and not call.done():
            call.set_result(content) if kind == _RESULT else call.set_exception(content)

    async def _answer(self, number: int, function: Callable[..., Any], args: Any) -> None:
        try:
            result = function(*args)
            if isinstance(result, Future):
                result = asyncio.wrap_future(result)
            if isawaitable(result):
                result = await result
            if number != _UNANSWERED:
                self._write(_RESULT, number, result)
        except Exception as error:
            if number == _UNANSWERED:
                raise
            self._write(_ERROR, number, _for_pickling(error))

    def _write(self, kind: int, number: int, content: object) -> None:
        data = pickle.dumps((kind, number, content), pickle.HIGHEST_PROTOCOL)
        if not self._transport.is_closing():
            self._transport.write(_LENGTH.pack(len(data)) + data)


def _for_pickling(error: Exception) -> Exception:
    """The error with its traceback as a note, or a stand-in if it would not survive the trip."""
    told = "".join(traceback.format_exception(error))
    try:
        copy: Exception = pickle.loads(pickle.dumps(error))  # noqa: S301
    except Exception:
        copy = RuntimeError(repr(error))
    copy.add_note(told)
    return copy

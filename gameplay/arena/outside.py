"""An outside program as a bot: anything that speaks the `advise` lines."""

import json
import os
import select
import shlex
import signal
import subprocess
import tempfile
import time
from contextlib import suppress
from typing import Any

from spades.errors import MalformedError, SpadesError
from spades.formats import write_position
from spades.position import Position

_LONGEST_ANSWER = 1 << 16


class ProgramError(SpadesError):
    """An outside program answered wrongly, hung or died."""


class Program:
    """One running copy of the program. Threads must not share it."""

    def __init__(self, command: str, timeout: float) -> None:
        self.command, self.timeout = command, timeout
        self.question = ""
        self._unread = b""
        try:
            words = shlex.split(command)
        except ValueError as error:
            raise MalformedError(f"cannot read the command {command!r}: {error}") from None
        if not words:
            raise MalformedError("cmd: needs a program after it")
        self._stderr = tempfile.TemporaryFile()  # noqa: SIM115
        try:
            # A session of its own, so that `close` also ends whatever it starts.
            self._process = subprocess.Popen(  # noqa: S603
                words,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._stderr,
                bufsize=0,
                start_new_session=True,
            )
        except OSError as error:
            self._stderr.close()
            raise ProgramError(f"cannot start `{command}`: {error.strerror}") from None

    def ask(self, position: Position) -> dict[str, Any]:
        assert self._process.stdin
        self.question = json.dumps(write_position(position))
        with suppress(BrokenPipeError):  # Reading will find out how it ended.
            self._process.stdin.write(self.question.encode() + b"\n")
        line = self._read_line()
        try:
            answer = json.loads(line)
        except ValueError:
            answer = None
        if not isinstance(answer, dict):
            text = line.decode(errors="replace")
            raise self.fault(f"answered {text[:80]!r}, which is not a JSON object")
        if "error" in answer:
            raise self.fault(f"reported an error: {answer['error']!s:.200}")
        return answer

    def fault(self, what: str) -> ProgramError:
        return ProgramError(f"`{self.command}` {what}\nIt was asked: {self.question}")

    def _read_line(self) -> bytes:
        assert self._process.stdout
        deadline = time.monotonic() + self.timeout
        while b"\n" not in self._unread:
            wait = max(deadline - time.monotonic(), 0)
            if not select.select([self._process.stdout], [], [], wait)[0]:
                raise self.fault(f"gave no answer within {self.timeout:g} s")
            if not (more := self._process.stdout.read(_LONGEST_ANSWER)):
                raise self.fault(self._how_it_ended())
            self._unread = (self._unread + more).lstrip()
            if len(self._unread) > _LONGEST_ANSWER:
                raise self.fault("gave an answer with no end of line")
        line, self._unread = self._unread.split(b"\n", 1)
        self._unread = self._unread.lstrip()
        return line

    def _how_it_ended(self) -> str:
        try:
            how = f"exited with status {self._process.wait(1)}"
        except subprocess.TimeoutExpired:
            how = "closed its output"
        self._stderr.seek(max(self._stderr.seek(0, os.SEEK_END) - 300, 0))
        said = self._stderr.read().decode(errors="replace").strip().splitlines()
        return f"{how} before answering" + (f"; it last said: {said[-1]}" if said else "")

    def kill(self) -> None:
        """Any thread may call this, to release one that waits for an answer."""
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, signal.SIGKILL)

    def close(self) -> None:
        self.kill()
        with self._process, self._stderr:
            pass  # Leaving closes the pipes and collects the exit status.

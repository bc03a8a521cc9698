"""Reading text as people's tools write it: in the usual encodings, with any line ending."""

import codecs
import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import chain
from json import JSONDecodeError, JSONDecoder, detect_encoding
from typing import BinaryIO, TextIO, cast

from spades.errors import MalformedError
from spades.formats import LONGEST_LINE

Numbered = Iterator[tuple[int, str]]

_MARK = codecs.BOM_UTF8.decode()
"""Files joined end to end have byte-order marks in the middle."""
_NOT_UTF_8 = re.compile("[\udc80-\udcff]")
_WINDOWS_1252 = {code: bytes([code]).decode("cp1252", "ignore") or code for code in range(128, 160)}
_BETWEEN_VALUES = re.compile(rf"[\s,{_MARK}]*")
_CHARACTERS_AT_ONCE = 65_536


def read_lines(stream: BinaryIO) -> Numbered:
    """Each line that is not blank, with its number, as soon as it arrives.

    A line past `LONGEST_LINE` is cut one character beyond it, which is enough to refuse it.
    """
    with _as_text(stream) as text:
        yield from _decoded(_lines(text))


def read_json_objects(stream: BinaryIO, note_guess: Callable[[int], object] = int) -> Numbered:
    """Each object of a file as one line of JSON, with the number of the line that it begins on.

    The file has an object on each line, or objects over several lines, or arrays of them. Raises
    MalformedError if it is not possible to tell where an object ends. `note_guess` is given the
    number of each object that is not UTF-8, and so is read as Windows-1252.
    """
    with _as_text(stream) as text:
        number, start = 1, _read_line(text)
        while start.endswith("\n") and not _trimmed(start):
            number, start = number + 1, _read_line(text)
        first = _trimmed(start)
        spans_lines = first.startswith("[") or (first.startswith("{") and not first.endswith("}"))
        yield from _decoded((_values if spans_lines else _lines)(text, start, number), note_guess)


@contextmanager
def _as_text(stream: BinaryIO) -> Iterator[TextIO]:
    buffered = stream if hasattr(stream, "peek") else io.BufferedReader(cast(io.RawIOBase, stream))
    encoding = detect_encoding(buffered.peek(4)[:4])
    errors = "surrogateescape" if encoding.startswith("utf-8") else "replace"
    text = io.TextIOWrapper(buffered, encoding, errors=errors)
    try:
        yield text
    finally:
        if not buffered.closed:
            text.detach()


def _decoded(lines: Numbered, note_guess: Callable[[int], object] = int) -> Numbered:
    """Read a line that is not UTF-8 as Windows-1252, in which no two bytes become one letter."""
    for number, line in lines:
        if _NOT_UTF_8.search(line):
            note_guess(number)
            as_latin = line.encode(errors="surrogateescape").decode("latin-1")
            yield number, as_latin.translate(_WINDOWS_1252)
        else:
            yield number, line


def _lines(text: TextIO, start: str = "", first_number: int = 1) -> Numbered:
    lines = chain([start] if start else [], iter(partial(_read_line, text), ""))
    for number, line in enumerate(lines, first_number):
        if _is_cut_short(line):
            yield number, line
            while _is_cut_short(_read_line(text)):
                pass
        elif content := _trimmed(line):
            yield number, content


def _values(text: TextIO, held: str, number: int) -> Numbered:
    """The values of any arrays and between them, read without holding the whole file."""
    is_in_array = False
    while held := held or text.read(_CHARACTERS_AT_ONCE):
        gap = _BETWEEN_VALUES.match(held)
        end = gap.end() if gap else 0
        if not end and held[0] == ("]" if is_in_array else "["):
            is_in_array, end = not is_in_array, 1
        elif not end:
            held, end = _with_a_whole_value(text, held, number)
            yield number, held[:end].replace("\n", " ")
        number, held = number + held.count("\n", 0, end), held[end:]
    if is_in_array:
        raise MalformedError(f"line {number}: the file ends before its array does")


def _with_a_whole_value(text: TextIO, held: str, number: int) -> tuple[str, int]:
    """Read on until `held` begins with a whole JSON value. Return it, and where the value ends."""
    while True:
        try:
            return held, JSONDecoder().raw_decode(held)[1]
        except JSONDecodeError as error:
            is_too_long = len(held) > LONGEST_LINE
            if not is_too_long and (more := text.read(_CHARACTERS_AT_ONCE)):
                held += more
                continue
            if is_too_long and (error.pos >= LONGEST_LINE or error.msg.startswith("Unterminated")):
                why = f"an object may have at most {LONGEST_LINE:,} characters"
            else:
                place = f"line {number + error.lineno - 1}"
                why = f"Invalid JSON at {place}: {error.msg.removesuffix(' at').lower()}"
        except (ValueError, RecursionError):
            why = "Invalid JSON: a number is too long, or the brackets are too deep"
        raise MalformedError(f"line {number}: {why}")


def _trimmed(line: str) -> str:
    return line.lstrip(_MARK).strip()


def _read_line(text: TextIO) -> str:
    return text.readline(LONGEST_LINE + 1)


def _is_cut_short(line: str) -> bool:
    return len(line) > LONGEST_LINE and not line.endswith("\n")

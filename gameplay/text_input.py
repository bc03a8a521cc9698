"""Reading lines as people's tools write them: UTF-8, UTF-16 or UTF-32, with any line ending."""

import codecs
import io
from collections.abc import Iterator
from functools import partial
from json import detect_encoding
from typing import BinaryIO, TextIO, cast

from spades.formats import LONGEST_LINE


def read_lines(stream: BinaryIO) -> Iterator[tuple[int, str]]:
    """Each line that is not blank, with its number, as soon as it arrives.

    A line past `LONGEST_LINE` is cut one character beyond it, which is enough to refuse it.
    """
    buffered = stream if hasattr(stream, "peek") else io.BufferedReader(cast(io.RawIOBase, stream))
    encoding = detect_encoding(buffered.peek(4)[:4])
    # A byte that does not decode becomes U+FFFD, which no card or seat contains.
    text = io.TextIOWrapper(buffered, encoding, errors="replace")
    try:
        for number, line in enumerate(iter(partial(_read_line, text), ""), start=1):
            if _is_cut_short(line):
                yield number, line
                while _is_cut_short(_read_line(text)):
                    pass
            # Files joined end to end have byte-order marks in the middle.
            elif content := line.lstrip(codecs.BOM_UTF8.decode()).strip():
                yield number, content
    finally:
        if not buffered.closed:
            text.detach()


def _read_line(text: TextIO) -> str:
    return text.readline(LONGEST_LINE + 1)


def _is_cut_short(line: str) -> bool:
    return len(line) > LONGEST_LINE and not line.endswith("\n")

"""Reading lines as people's tools write them: UTF-8, UTF-16 or UTF-32, with any line ending."""

import codecs
import io
from collections.abc import Iterator
from json import detect_encoding
from typing import BinaryIO, cast


def read_lines(stream: BinaryIO) -> Iterator[tuple[int, str]]:
    """Each line that is not blank, with its number, as soon as it arrives."""
    buffered = stream if hasattr(stream, "peek") else io.BufferedReader(cast(io.RawIOBase, stream))
    encoding = detect_encoding(buffered.peek(4)[:4])
    # A byte that does not decode becomes U+FFFD, which no card or seat contains.
    text = io.TextIOWrapper(buffered, encoding, errors="replace")
    try:
        for number, line in enumerate(text, start=1):
            # Files joined end to end have byte-order marks in the middle.
            if content := line.lstrip(codecs.BOM_UTF8.decode()).strip():
                yield number, content
    finally:
        if not buffered.closed:
            text.detach()

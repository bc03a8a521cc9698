"""Rules in a link's query, as in `preset=tournament&goal=200`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from urllib.parse import urlencode

from pydantic import ValidationError

from frontend.choosing.presets import (
    CLASSIC,
    EVERY_PRESET,
    FORMER_KEYS,
    nearest_preset,
    with_changes,
)
from spades.errors import MalformedError
from spades.formats import explain
from spades.plain_rules import DECK_NAMES
from spades.rules import VARIANTS, Rules
from spades.whole_numbers import as_whole_number

_KEYS = ("preset", *Rules.model_fields)
_SCHEMAS = Rules.model_json_schema()["properties"]
_NAMES: dict[str, dict[str, str]] = {
    "preset": {key: preset.name for key, preset in EVERY_PRESET.items()},
    "variant": {variant: variant for variant in VARIANTS},
    "deck": DECK_NAMES,
}
_TRUTHS = dict.fromkeys(("true", "on", "yes", "1"), True)
_TRUTHS |= dict.fromkeys(("false", "off", "no", "0"), False)
_NOT_ABOUT_RULES = re.compile(r"page|search|ref|utm_.*|.*clid|igsh.*", re.IGNORECASE)
"""The lobby's own keys, and those that other sites add to the links that they carry."""
_LONGEST_QUOTED = 40


@dataclass(frozen=True)
class Link:
    rules: Rules | None
    """None if the link names no rule."""
    warning: str
    """Names a key that was ignored, if any was."""


def write_link(rules: Rules) -> str:
    preset, changes = nearest_preset(rules)
    start = {} if changes and preset == CLASSIC else {"preset": preset}
    return urlencode(start | {name: str(value).lower() for name, value in changes.items()})


def read_link(query: Mapping[str, str]) -> Link:
    """Read a query, however it is spaced or capitalised. Raises MalformedError with the cause."""
    keys = {_plain(key): key for key in _KEYS}
    known = {keys[_plain(key)]: text for key, text in query.items() if _plain(key) in keys}
    unknown = (key for key in query if _plain(key) not in keys and _plain(key))
    ignored = next((key for key in unknown if not _NOT_ABOUT_RULES.fullmatch(key)), None)
    warning = "" if ignored is None else _why_ignored(ignored)

    changes = {key: _read_value(key, text) for key, text in known.items() if text.strip()}
    if not changes:
        return Link(None, warning)
    preset = str(changes.pop("preset", CLASSIC))
    try:
        return Link(with_changes(preset, changes), warning)
    except ValidationError as error:
        raise MalformedError(explain(error)) from None


def _read_value(key: str, text: str) -> object:
    if key in _NAMES:
        return _read_name(key, text)
    schema = _SCHEMAS[key]
    if schema["type"] == "boolean":
        if (truth := _TRUTHS.get(text.strip().lower())) is None:
            raise MalformedError(f"{key} should be true or false, not {_quoted(text)}")
        return truth
    number = as_whole_number(text)
    if "enum" in schema:
        fits, wanted = schema["enum"], f"one of {', '.join(map(str, schema['enum']))}"
    else:
        fits = range(schema["minimum"], schema["maximum"] + 1)
        wanted = f"a whole number from {fits[0]} to {fits[-1]}"
    if number not in fits:
        raise MalformedError(f"{key} should be {wanted}, not {_quoted(text)}")
    return number


def _read_name(kind: str, text: str) -> str:
    spellings = {_plain(word): key for key, name in _NAMES[kind].items() for word in (key, name)}
    found = (spellings | FORMER_KEYS if kind == "preset" else spellings).get(_plain(text))
    if found is None:
        raise MalformedError(f"no {kind} is called {_quoted(text)}; use {', '.join(_NAMES[kind])}")
    return found


def _why_ignored(key: str) -> str:
    likely = get_close_matches(key[:_LONGEST_QUOTED].lower(), _KEYS, n=1)
    advice = f" Did you mean {likely[0]}?" if likely else ""
    return f"No rule is called {_quoted(key)}, so that part of the link was ignored.{advice}"


def _plain(text: str) -> str:
    return "".join(filter(str.isalnum, text.lower()))


def _quoted(text: str) -> str:
    return f"“{''.join(filter(str.isprintable, text.strip()[:_LONGEST_QUOTED]))}”"

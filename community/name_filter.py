"""Whether a name is rude or reserved, however it is spelled.

The rude words are glin-profanity's English list. A name is judged by its words, so that Cassie and
Scunthorpe pass. Only a few words, which no real name contains, are looked for inside others.
"""

import re
from collections.abc import Iterable
from functools import cache
from itertools import groupby

_RESERVED_AS_A_WORD = (
    *("admin", "admins", "administrator", "administrators", "mod", "mods", "moderation"),
    *("moderator", "moderators", "official", "sysop", "webmaster"),
)
_RESERVED_AS_A_NAME = ("root", "spades", "spades team", "system")
_STAFF = (*_RESERVED_AS_A_WORD, "owner", "staff", "support")
_AROUND_STAFF = ("the", "site", "spades", "team", "help", "desk")
"""A name that is one of `_STAFF`, with nothing but these and a number, is reserved."""

_RUDE_ANYWHERE = (
    *("asshole", "bitch", "blowjob", "cocksuck", "dickhead", "faggot", "fuck", "hitler"),
    *("nigger", "phuck", "pussy", "whore"),
)
_ALSO_RUDE = ("fag", "kkk", "nazi", "pedo", "piss", "wanker")
_HARMLESS = {
    # These are people's names.
    *("butt", "cumming", "dick", "guro", "hoe", "hooker", "lolita", "negro", "poon", "quim"),
    *("santorum", "semen", "shota"),
    # These are initials, or ordinary words at a card table.
    *("bs", "domination", "escort", "girl on", "hard core", "hardcore", "mf", "pegging", "s&m"),
    *("skeet", "snatch", "snowballing", "suck", "sucks", "tied up", "twinkie", "xx"),
}
_RUDE_IN_COMPANY = ("butt", "dick")
_BEFORE = "big|huge|fat|dumb|my|ur|your|suck|lick|eat|kiss|horse|xx"
_AFTER = "head|face|hole|lord|lover|licker|sucker|eater|master|bag|stain|xx"

# The library's table of look-alikes lacks these letters.
_MORE_LOOK_ALIKES = str.maketrans("мМтТнНвВкКΜΖԁѕЅіІ", "mMtThHbBkKMZdsSiI")
_WRITTEN_FOR = {"a": "4@", "b": "8", "e": "3", "g": "9", "i": "1!|", "l": "1|", "o": "0"} | {
    "s": "5$",
    "t": "7",
    "u": "v*",
}
_CAPITAL_OR_ELL = {"i": "l", "l": "i"}
"""In most type, a capital i and a small L look the same."""
_LONGEST = 64
"""No name may be so long, and the patterns are slow on much more."""
_SEPARATORS = re.compile(r"[^A-Za-z0-9@$!|*]+")
_BY_CASE = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")


def is_rude(name: str) -> bool:
    latin = _in_latin_letters(name)
    anywhere, whole = _rude_patterns()
    if "🖕" in name or anywhere.search(_SEPARATORS.sub("", latin).lower()):
        return True
    return any(map(whole.fullmatch, _words(latin)))


def is_reserved(name: str, also: Iterable[str] = ()) -> bool:
    """Whether the name could pass for the site's own, or for one of the names in `also`."""
    latin = _in_latin_letters(name)
    whole = _SEPARATORS.sub("", latin).lower()
    if _reserved((*_RESERVED_AS_A_NAME, *also)).fullmatch(whole) or _staff().fullmatch(whole):
        return True
    return any(map(_reserved(_RESERVED_AS_A_WORD).fullmatch, _words(latin)))


def _in_latin_letters(name: str) -> str:
    name = name[:_LONGEST]
    # Importing the library takes a third of a second, which only a page with a name should pay.
    from glin_profanity.utils.unicode import normalize_unicode  # noqa: PLC0415

    return str(normalize_unicode(name.translate(_MORE_LOOK_ALIKES)))


def _words(name: str) -> set[str]:
    """Each way to read a word out of the name: between separators, capitals or digits."""
    parts = [part for part in _SEPARATORS.split(name) if part]
    words = {*parts, *_BY_CASE.findall(name), *(part.rstrip("0123456789!") for part in parts)}
    words |= {word for part in parts for word in re.findall("[A-Za-z]+", part)}
    runs = groupby(parts, key=lambda part: len(part) == 1)
    words |= {"".join(run) for are_letters, run in runs if are_letters}
    pieces = _BY_CASE.findall(name)
    words |= {" ".join(pieces[at : at + n]) for n in (2, 3) for at in range(len(pieces))}
    return {word.lower() for word in words if re.search("[A-Za-z]", word)}


def _spellings(word: str, more: dict[str, str] | None = None) -> str:
    """A pattern for the word with any letter written as a look-alike, or stretched out."""
    pattern = ""
    for letter, run in groupby(word):
        times = len(list(run))
        signs = (
            f"[{re.escape(letter + _WRITTEN_FOR.get(letter, '') + (more or {}).get(letter, ''))}]"
        )
        # A letter that is merely doubled usually makes another name, as in Annal.
        pattern += (
            " ?" if letter == " " else f"(?:{signs}{{{times}}}|{signs}{{{max(times, 2) + 1},}})"
        )
    return pattern


@cache
def _reserved(words: tuple[str, ...]) -> re.Pattern[str]:
    spellings = (_spellings(word.lower(), _CAPITAL_OR_ELL) for word in words)
    return re.compile("|".join(spellings))


@cache
def _staff() -> re.Pattern[str]:
    around = f"(?:{_reserved(_AROUND_STAFF).pattern}){{0,2}}"
    return re.compile(f"{around}(?:{_reserved(_STAFF).pattern}){around}[0-9]*")


@cache
def _rude_patterns() -> tuple[re.Pattern[str], re.Pattern[str]]:
    from glin_profanity.data.dictionary import dictionary  # noqa: PLC0415

    listed = {word for word in dictionary.get_words("english") if re.fullmatch("[a-z ]+", word)}
    rude = "|".join(map(_spellings, sorted((listed | set(_ALSO_RUDE)) - _HARMLESS)))
    stem = "|".join([rude, *map(_spellings, _RUDE_IN_COMPANY)])
    in_company = f"(?:{_BEFORE})+ ?(?:{stem})(?: ?(?:{_AFTER}))?|(?:{stem}) ?(?:{_AFTER})"
    return re.compile("|".join(map(_spellings, _RUDE_ANYWHERE))), re.compile(f"{rude}|{in_company}")

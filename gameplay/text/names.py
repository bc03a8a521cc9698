"""Which names an account may have, and when two names are the same."""

import re
import unicodedata
from itertools import groupby

from django.core.exceptions import ValidationError

JOINERS = "\u200c\u200d"
"""They are invisible, but Persian, Sinhala and emoji are written with them."""
BLANK_LETTERS = "\u115f\u1160\u2800\u3164\uffa0"

_BLANK_MARKS = "\u034f\u17b4\u17b5"
_PUNCTUATION = "_.@+-"
_MOST_MARKS_ON_A_LETTER = 5
_TURKISH_I = re.compile("\u0131|i\u0307")
"""Matches the dotless i, and the i with an extra dot that case folding makes of İ."""
_ACCENTED_LATIN = re.compile("LATIN SMALL LETTER ([A-Z]) WITH ")
_ACCENTS_ON_LATIN = re.compile("(?<=[a-z])[\u0300-\u036f]+")


def name_key(name: str) -> str:
    """The form in which names are compared: without case, and without what cannot be seen.

    Turkish pairs the dotted and dotless i with other capitals than English does, so all four
    count as one letter. Accounts store this key, so a change to it needs a data migration.
    """
    visible = "".join(letter for letter in name if not _is_invisible(letter))
    folded = unicodedata.normalize("NFKC", visible).casefold()
    return unicodedata.normalize("NFKC", _TURKISH_I.sub("i", folded))


def search_key(text: str) -> str:
    """The form in which text is searched: its `name_key`, without accents on Latin letters.

    Other scripts keep their marks, which in Hindi or Thai are the vowels.
    """
    return _ACCENTS_ON_LATIN.sub("", "".join(map(_without_accent, name_key(text))))


def validate_account_name(name: str) -> None:
    """Allow the letters and digits of any script, with the marks that are written on them."""
    is_allowed = all(c.isalnum() or _is_mark(c) or c in _PUNCTUATION + JOINERS for c in name)
    if not is_allowed or not name_key(name) or _is_mark(name[0]) or has_piled_marks(name):
        raise ValidationError(
            "A name may have letters of any language, digits and _ . @ + -, but no spaces.",
            code="invalid",
        )


def visible_text(typed: str) -> str:
    """One line, without the invisible characters that could blank it or reverse its order."""
    spaced = unicodedata.normalize("NFC", " ".join(typed.split()))
    return " ".join("".join(filter(_shows, spaced)).split()).strip(f" {JOINERS}")


def _shows(letter: str) -> bool:
    if letter in JOINERS:
        return True
    return letter not in BLANK_LETTERS and unicodedata.category(letter) not in ("Cc", "Cf")


def has_piled_marks(name: str) -> bool:
    """Whether a letter carries more marks than any script needs. They spill over other lines."""
    runs = (list(run) for are_marks, run in groupby(name, _is_mark) if are_marks)
    return any(len(run) > _MOST_MARKS_ON_A_LETTER for run in runs)


def _without_accent(letter: str) -> str:
    """Go by the letter's Unicode name, since ø and ł do not decompose as é does."""
    accented = _ACCENTED_LATIN.match(unicodedata.name(letter, ""))
    return accented[1].lower() if accented else letter


def _is_mark(letter: str) -> bool:
    return unicodedata.category(letter) in ("Mn", "Mc")


def _is_invisible(letter: str) -> bool:
    is_selector = "VARIATION SELECTOR" in unicodedata.name(letter, "")
    return is_selector or letter in JOINERS + BLANK_LETTERS + _BLANK_MARKS

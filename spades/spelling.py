"""A hand as a person might type or paste it."""

import re
import unicodedata

from spades.bits import count
from spades.cards import HAND_SIZE, Cards
from spades.decks import STANDARD, Deck
from spades.errors import MalformedError
from spades.notation import SUIT_NAMES, plain, read_holding

_WORDS = {name[:-1].upper(): name[0].upper() for name in SUIT_NAMES} | {
    **dict(zip(("ACE", "KING", "QUEEN", "JACK", "TEN"), "AKQJT", strict=True)),
    "OF": "",
    "AND": "",
    "THE": "",
    "VOID": "-",
    "NONE": "-",
    **dict(zip("TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE".split(), "23456789", strict=True)),  # noqa: SIM905
}
_WORD = re.compile(rf"\b({'|'.join(_WORDS)})S?\b")
_SUITS = "SHDC"


def read_any_hand(typed: str, deck: Deck = STANDARD) -> Cards:
    """`AKJ62.AQ.Q.K9543`, `AKJ62 AQ Q K9543`, `♠AKJ62 ♥AQ…`, `AS KS…`, `ace of spades, …`.

    A joker is named in words, or is B or L among the spades, or BJ or LJ in a list of cards.
    """
    text = _WORD.sub(lambda word: _WORDS[word[1]], plain(unicodedata.normalize("NFKC", typed)))
    text = re.sub("[–—]", "-", text)
    text, jokers = _without_jokers(text)
    if odd := re.search(r"[^2-9TJQKABLSHDC\s.,;:/|'\"()\[\]-]", text):
        raise MalformedError(f"{odd[0]!r} is neither a rank nor a suit")
    suits = _by_named_suit(text) if re.search(f"[{_SUITS}]", text) else _by_place(text)
    hand = read_holding(jokers + ".".join(suits), deck)
    if spare := count(hand) - HAND_SIZE:
        mend = f"take {spare} out" if spare > 0 else f"add {-spare} more"
        raise MalformedError(f"a hand has {HAND_SIZE} cards, and this has {count(hand)}: {mend}")
    return hand


def _without_jokers(text: str) -> tuple[str, str]:
    """The text less the jokers that it names apart from any suit, and their letters."""
    named = r"\b(BIG|HIGH|LITTLE|SMALL|LOW)\s+JOKER\b"
    if re.search(rf"\b[2-9TJQKA][{_SUITS}]\b", text):
        named += r"|\b([BL])J\b"
    words = (found[0] for found in re.finditer(named, text))
    letters = "".join("B" if word[0] in "BH" else "L" for word in words)
    text = re.sub(rf"({named})\s*,?", " ", text)
    if "JOKER" in text:
        raise MalformedError("say which joker it is: the big joker or the little joker")
    return text.strip(), letters


def _ranks(text: str) -> str:
    return re.sub("[^2-9TJQKABL]", "", text)


def _by_place(text: str) -> list[str]:
    for separator in (r"[./|;]", ",", r"\s*\n\s*", r"[\s,]+"):
        if len(suits := re.split(separator, text)) == len(_SUITS):
            return list(map(_ranks, suits))
    raise MalformedError(
        "say which suit each card is in, as in AS KH, or give four suits with dots between them:"
        " spades.hearts.diamonds.clubs"
    )


def _by_named_suit(text: str) -> list[str]:
    """Suits are named either all before their ranks, or all after."""
    pieces = re.split(f"([{_SUITS}])", text)
    names, groups = pieces[1::2], [_ranks(piece) for piece in pieces[::2]]
    if groups[0] and groups[-1]:
        raise MalformedError(f"{groups[-1]} has no suit")
    suits = dict.fromkeys(_SUITS, "")
    for name, ranks in zip(names, groups[:-1] if groups[0] else groups[1:], strict=True):
        suits[name] += ranks
    return list(suits.values())

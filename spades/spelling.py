"""A hand as a person might type or paste it."""

import re
import unicodedata
from typing import NamedTuple

from spades import checks
from spades.bits import count
from spades.cards import HAND_SIZE, Cards, below, each, holds, only
from spades.decks import STANDARD, Deck
from spades.errors import MalformedError
from spades.notation import SUIT_NAMES, plain, read_holding

_WORDS = (
    {name[:-1].upper(): name[0].upper() for name in SUIT_NAMES}
    | {
        **dict(zip(("ACE", "KING", "QUEEN", "JACK", "TEN"), "AKQJT", strict=True)),
        **dict(zip("TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE".split(), "23456789", strict=True)),  # noqa: SIM905
        **dict.fromkeys(("OF", "AND", "THE", "NO", "IN"), ""),
        **dict.fromkeys(("VOID", "NONE", "NOTHING", "NIL", "0"), "-"),
        **{name[:2].upper(): name[0].upper() for name in SUIT_NAMES},
        "DEUCE": "2",
    }
)
_WORD = re.compile(rf"\b({'|'.join(_WORDS)})S?\b")
_SUITS = "SHDC"
_SIGNS = str.maketrans(
    dict.fromkeys("‐‒–—―−∅Ø_", "-")  # noqa: RUF001
    | dict.fromkeys("•·◦▪‣●=", "/")
    | dict.fromkeys("*!`“”‘’{}&+\u200b\ufeff", " ")  # noqa: RUF001
    | {"×": "X"}
)
_HOLDER = re.compile(
    r"^((NORTH|EAST|SOUTH|WEST|DEALER|PARTNER|YOUR?|MY|I|HAND|HOLD(S|ING)?|HELD|HAVE|HAS|HAD|IS|WAS)\b[\s:,]*"
    r"|[NEW]\s*:\s*|[NEW]\s+)+"
)
_BULLET = re.compile(r"^[ \t]*([-/>]|[1-4][.)])[ \t]+(?=\S)", re.MULTILINE)
_ASIDE = re.compile(
    r"\([^()]*\b(CARDS|DEALER|POINTS|HCP|VUL\w*)\b[^()]*\)|\b(WHAT|YOUR BID|BID)\b[^?]*\?$"
)
_MOST_TYPED = 400


class TypedHand(NamedTuple):
    cards: Cards
    is_guessed: bool
    """Whether an x stood for some of the cards."""


def read_any_hand(typed: str, deck: Deck = STANDARD) -> Cards:
    """`AKJ62.AQ.Q.K9543`, `AKJxx AQ Q Kxxxx`, `♠AKJ62 ♥AQ…`, `AS KS…`, `ace of spades, …`.

    A joker is named in words, or is B or L among the spades, or BJ or LJ in a list of cards.
    """
    return read_typed_hand(typed, deck).cards


def read_typed_hand(typed: str, deck: Deck = STANDARD) -> TypedHand:
    hand = read_typed_cards(typed, deck)
    if spare := (held := count(hand.cards)) - HAND_SIZE:
        mend = f"take {spare} out" if spare > 0 else f"add {-spare} more"
        raise MalformedError(f"a hand has {HAND_SIZE} cards, and this has {held}: {mend}")
    return hand


def read_typed_cards(typed: str, deck: Deck = STANDARD) -> TypedHand:
    """Read any number of cards, written as a hand is."""
    if len(checks.instance(typed, str, "a hand")) > _MOST_TYPED:
        raise MalformedError(f"a hand may have at most {_MOST_TYPED} characters")
    text, jokers = _without_jokers(_without_holder(_in_plain_signs(typed)))
    if odd := re.search(r"\w*?([^2-9TJQKABLXSHDC\s.,;:/|'\"()\[\]-])\w*", text):
        within = f", in {odd[0][:20]!r}" if odd[0] != odd[1] else ""
        raise MalformedError(f"{odd[1]!r} is neither a rank nor a suit{within}")
    suits = _by_named_suit(text) if re.search(f"[{_SUITS}]", text) else _by_place(text)
    hand = named = read_holding(jokers + ".".join(suits).replace("X", ""), deck)
    for suit, ranks in zip(_SUITS, suits, strict=True):
        hand |= _small_cards(suit, ranks.count("X"), named, deck)
    return TypedHand(hand, hand != named)


def _in_plain_signs(typed: str) -> str:
    text = unicodedata.normalize("NFKC", typed).upper().translate(_SIGNS).strip()
    text = _ASIDE.sub("", text).strip()
    lines = [line for line in text.splitlines() if line.strip()]
    if len(lines) > 1 and all(map(_BULLET.match, lines[1:])):
        text = _BULLET.sub("", text)
    return plain(_WORD.sub(lambda word: _WORDS[word[1]], text))


def _without_holder(text: str) -> str:
    """The text less the seat whose hand it is. "S:" is South, unless it must be the spades."""
    text = _HOLDER.sub("", text)
    if south := re.match(r"S\s*:\s*(.*)", text, re.DOTALL):
        suits = set(re.findall(f"[{_SUITS}]", south[1]))
        if "S" in suits or (not suits and _in_four(south[1])):
            return south[1]
    return text


def _small_cards(suit: str, wanted: int, named: Cards, deck: Deck) -> Cards:
    """Cards for a suit's x's: spread evenly below its named cards, and none above the nine."""
    nine = deck.by_face[f"9{suit}"]
    spots = [nine, *each(deck.cards & below(nine))]
    free = [card for card in spots if not holds(named, card)]
    lower = [card for card in free if not named & below(card)]
    choices = lower if len(lower) >= wanted else free
    if len(choices) < wanted:
        name = SUIT_NAMES[_SUITS.index(suit)]
        raise MalformedError(
            f"an x is a nine or lower, and there are not {wanted} such {name} left"
        )
    return sum(only(choices[(2 * at + 1) * len(choices) // (2 * wanted)]) for at in range(wanted))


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
    return re.sub("[^2-9TJQKABLX]", "", text)


def _in_four(text: str) -> list[str]:
    """The four suits of a text that names none, or an empty list."""
    for separator in (r"[./|;]", r"\s*\n\s*", r"\n", ",", r"[\s,]+", "-"):
        if len(suits := re.split(separator, text)) == len(_SUITS):
            return list(map(_ranks, suits))
    return []


def _by_place(text: str) -> list[str]:
    if suits := _in_four(text):
        return suits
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

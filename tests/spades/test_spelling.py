import json
import re
from pathlib import Path

import pytest

from spades.decks import DECKS
from spades.errors import MalformedError
from spades.notation import read_hand, write_hand
from spades.spelling import read_any_hand, read_typed_hand


@pytest.mark.parametrize(
    "typed",
    [
        "AKT62.AQ..KJ9543",
        " akt62 . aq . - . kj9543 ",
        "AK1062 AQ - KJ9543",
        "AK1062 AQ 0 KJ9543",
        "AKT62-AQ--KJ9543",
        "AKT62 = AQ = void = KJ9543",
        "AKT62 • AQ • — • KJ9543",
        "AKT62\nAQ\n\nKJ9543",
        "- AKT62\n- AQ\n- void\n- KJ9543",
        "• AKT62\n• AQ\n• —\n• KJ9543",
        "* **Spades:** AKT62\n* **Hearts:** AQ\n* **Clubs:** KJ9543",
        "!SAKT62 !HAQ !D !CKJ9543",
        "West (dealer): ♠AKT62 ♥AQ ♣KJ9543 (13 cards)",
        "Partner: ♠AKT62 ♥AQ ♣KJ9543. What do you bid?",
        "1. Spades AKT62\n2. Hearts AQ\n3. Diamonds void\n4. Clubs KJ9543",
        "Sp AKT62 He AQ Di - Cl KJ9543",
        "W: AKT62 AQ - KJ9543",
        "S: ♠AKT62 ♥AQ ♦- ♣KJ9543",
        "South\n♠ A K 10 6 2\n♥ A Q\n♦ ---\n♣ K J 9 5 4 3",
        "You hold: ♠A,K,10,6,2 ♥A,Q ♦nothing ♣K,J,9,5,4,3.",
        "I had AKT62 in spades, AQ in hearts, no diamonds & KJ9543 in clubs",
        "AKT62/AQ/void/KJ9543",
        "A K 10 6 2, A Q, —, K J 9 5 4 3",
        "A K 10 6 2\r\nA Q\r\n-\r\nK J 9 5 4 3\r\n",
        "♠AK1062 ♥AQ ♦— ♣KJ9543",
        "♠️ A K 10 6 2\n♥️ A Q\n♣️ K J 9 5 4 3",
        "C: KJ9543; S: AKT62; H: AQ",
        "Spades: A, K, 10, 6, 2. Hearts: A, Q. Clubs: K, J, 9, 5, 4, 3",
        "AS KS TS 6S 2S AH QH KC JC 9C 5C 4C 3C",
        "as,ks,10s,6s,2s,ah,qh,kc,jc,9c,5c,4c,3c",
        '["SA", "SK", "ST", "S6", "S2", "HA", "HQ", "CK", "CJ", "C9", "C5", "C4", "C3"]',
        "A♠K♠10♠6♠2♠A♥Q♥K♣J♣9♣5♣4♣3♣",
        "Ace, king, ten, six and two of spades, the ace and queen of hearts, K J 9 5 4 3 of clubs",
        "ＡＫＴ６２．ＡＱ．．ＫＪ９５４３",  # noqa: RUF001
    ],
)
def test_any_usual_spelling_is_read(typed):
    assert read_any_hand(typed) == read_hand("AKT62.AQ..KJ9543")


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("AKJ62.AQ.Q.K954", "this has 12: add 1 more"),
        ("AKJ62.AQ.Q32.K9543", "this has 15: take 2 out"),
        ("AKJ62.AQQ..K9543", "QH is in the hand twice"),
        ("AS KS AS", "AS is in the hand twice"),
        ("AKyyy.AQ.Q.K9543", "'Y' is neither a rank nor a suit"),
        ("A0852.AQ.Q.K9543", "'0' is neither a rank nor a suit"),
        ("Axxxxxxxxx.A.A.A", "there are not 9 such spades left"),
        ("AKxx.AQ.Q.K9543", "this has 12: add 1 more"),
        ("Lefty: AKJ62.AQ.Q.K9543", "'E' is neither a rank nor a suit, in 'LEFTY'"),
        ("x" * 401, "at most 400 characters"),
        ("AS KS Q", "Q has no suit"),
        ("AKJ62AQQK9543", "say which suit each card is in"),
    ],
)
def test_a_wrong_hand_is_told_what_is_wrong(typed, cause):
    with pytest.raises(MalformedError, match=cause):
        read_any_hand(typed)


@pytest.mark.parametrize(
    "typed",
    [
        "BLJ62.AQ.Q.K9543",
        "♠blj62 ♥AQ ♦Q ♣K9543",
        "BJ LJ JS 6S 2S AH QH QD KC 9C 5C 4C 3C",
        "Big joker, small joker, J62 AQ Q K9543",
        "J62.AQ.Q.K9543, little joker and big joker",
    ],
)
def test_jokers_are_read_however_they_are_named(typed):
    deck = DECKS["jokers"]
    assert read_any_hand(typed, deck) == read_hand("BLJ62.AQ.Q.K9543", deck)


CASES = Path(__file__).parents[1] / "cases/typed-hands.jsonl"


@pytest.mark.parametrize(
    "case",
    [json.loads(line) for line in CASES.read_text("utf-8").splitlines()],
    ids=lambda case: case["kind"],
)
def test_hands_as_columns_and_forums_write_them(case):
    cards, is_guessed = read_typed_hand(case["typed"])
    assert is_guessed == ("x" in case["typed"])
    small = "[2-9]" if is_guessed else "x"
    assert re.sub(small, "x", write_hand(cards)) == re.sub(small, "x", case["hand"])


@pytest.mark.parametrize(
    ("typed", "deck", "read"),
    [
        ("Ax Kxx Q7xx xxxx", "standard", "A5.K73.Q753.8642"),
        ("A32x AKQ AKQ AKQ", "standard", "A632.AKQ.AKQ.AKQ"),
        ("xxxxxxx - xxxxxx -", "jokers-deuces", "9876543..987543."),
        ("S:AKQ.JT9.876.5432", "standard", "AKQ.JT9.876.5432"),
        ("S: AKQJT98765432", "standard", "AKQJT98765432..."),
    ],
)
def test_what_must_be_guessed(typed, deck, read):
    assert write_hand(read_any_hand(typed, DECKS[deck]), DECKS[deck]) == read

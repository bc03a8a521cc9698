"""Random rounds in which rare things are common, played on the engine and the rule book at once."""

import random
from types import SimpleNamespace

from spades.notation import read_bid, read_card, read_card_set
from spades.round import Round
from spades.standing import Standing
from tests.support.rule_book import BookRound, cards_of
from tests.support.spades import nearest
from tests.support.strategies import random_rules


def lively_steps(seed, rules=None):
    """Each state of one round, as the engine's and the book's. The book's changes in place."""
    rng = random.Random(seed)
    rules = rules or random_rules(rng)
    book = BookRound(
        SimpleNamespace(**rules.model_dump()),
        rng.randrange(4),
        _deal(rng, rules.deck),
        **_near_the_end(rng, rules),
    )
    played = Round(
        dealer=book.dealer,
        hands=tuple(read_card_set(" ".join(hand), rules.pack) for hand in book.hands),
        standing=Standing(book.scores, book.bags, book.number - 1, book.sets),
        rules=rules,
    )
    likely_bids = rng.choice([[0, 0, 3], [0, 1, 2, 3, 4], [2, 3, 4], [5, 5, 6]])
    yield played, book
    while book.phase() != "over":
        played = _move(rng, played, book, rng.choice(likely_bids))
        yield played, book


def _deal(rng, deck):
    """A fair deal; or one with long suits; or one in which a side or a seat has the best cards."""
    cards = cards_of(deck)
    kind = rng.choice(["fair", "fair", "long suits", "strong side", "strong side"])
    blur = 1000 if kind == "fair" else rng.choice([0, 3, 12])
    if kind == "strong side":
        cards[:39] = sorted(cards[:39], key=lambda card: "23456789TJQKA".index(card[0]))
    cards = [card for _, card in sorted((at + rng.gauss(0, blur), c) for at, c in enumerate(cards))]
    hands = [cards[13 * quarter : 13 * quarter + 13] for quarter in (0, 2, 1, 3)]
    first = rng.randrange(4)
    return hands[first:] + hands[:first]


def _near_the_end(rng, rules):
    sides = range(rules.sides)
    scores = [rules.goal - 70, rules.goal - 70, rules.goal - 169, rules.goal - 170, 0, -150]
    return {
        "scores": [rng.choice(scores) for _ in sides],
        "bags": [rng.choice([0, 7, 9]) if rules.bag_penalty else 0 for _ in sides],
        "sets": [max(rules.sets_to_lose - rng.choice([1, 1, 2]), 0) for _ in sides],
        "number": rng.choice([1, 2, 2, 3]),
    }


def _move(rng, played, book, wanted):
    deck = played.rules.pack
    if book.phase() == "playing":
        card = rng.choice(book.legal_cards())
        book.play(card)
        return played.play(read_card(card, deck))
    if book.phase() == "passing":
        seat, count = book.passes_due()[0]
        cards = rng.sample(book.hands[seat], count)
        book.give(cards)
        return played.pass_cards(read_card_set(" ".join(cards), deck))
    if book.blind_bids() and rng.random() < 0.5:
        bid = rng.choice(book.blind_bids())
    else:
        bids = book.open_bids()
        bid = bids[0] if len(bids) == 1 else nearest(bids, wanted)
    book.bid(bid)
    return played.bid(read_bid(bid))

"""A digest of every bid and card in some seeded games. It changes if any bot's decision does."""

import hashlib
from collections.abc import Iterator
from itertools import product

from bidding.bidders import BIDDERS
from gameplay.arena.games import Log
from gameplay.arena.match import Match
from gameplay.bots.bot import Bot
from spades.decks import DECKS
from spades.presets import PRESETS
from spades.rules import VARIANTS, Rules, short_game

_SEED = 11
_HOUSE_RULES = Rules(
    goal=300, bag_penalty=0, nil_tricks_count=True, minimum_bid=4, spades_any_time=True
)


def fingerprints() -> Iterator[tuple[str, str]]:
    """Each match in words, with the digest of its play."""
    for first, second, games, rules in _matches():
        bots = Bot(first, conventions=True), Bot(second, conventions=True)
        digest = hashlib.sha256(b"".join(Match(*bots, games, _SEED, rules).digests(_moves)))
        yield (
            f"{first} against {second}, {rules.variant}, {rules.in_brief()}",
            digest.hexdigest()[:12],
        )


def _matches() -> Iterator[tuple[str, str, int, Rules]]:
    for bidder in BIDDERS:
        yield f"{bidder}+srp", "casual", 20 if bidder == "learned" else 400, Rules()
    yield "bis+uct4:50", "strong", 10, short_game()
    yield "learned+net", "strong", 40, short_game()
    yield "learned+quick", "bis+wrp-low", 40, short_game()
    yield "expert", "strong", 4, short_game()
    yield "strong", "casual", 400, _HOUSE_RULES
    for preset in list(PRESETS.values())[1:]:
        yield "strong", "casual", 200, preset.rules
        yield "learned+search:10", "ms+srp", 2, preset.rules
    for variant, deck in product(VARIANTS, DECKS):
        rules = short_game(variant=variant, deck=deck)
        yield "strong", "casual", 200, rules
        yield "learned+search:10", "ms+srp", 2, rules


def _moves(log: Log) -> bytes:
    board = log["board"]
    return b"".join(board[field].astype("i1").tobytes() for field in ("bids", "blind", "plays"))

"""Fills the cache with one part of the bots' compiled code, by asking a bot for a few moves.

`serve` runs a process for each part, as `python -m gameplay.turns.compile_ahead PART`. Each prints
a line once a table has what it needs, and then goes on to what is needed only later.
"""

import os
import sys
import threading

from gameplay.bots.bot import Bot
from gameplay.turns.compiled import compile_cards_until
from gameplay.turns.watching import after_watching
from spades.bits import lowest
from spades.board import NIL
from spades.cards import SUITS, whole
from spades.compiler.haste import compile_in_haste
from spades.decks import STANDARD
from spades.round import Round
from spades.rules import Rules
from spades.seats import NORTH


def _bidding() -> None:
    bot, position = Bot("expert"), Round.deal(seed=0).position()
    bot.bid(position)
    bot.blind_nil(position)
    ask_about_house_rules()
    finished = _score_a_round()
    _report()
    bot.explain_bid(position)
    after_watching("person", finished, NORTH)


def ask_about_house_rules() -> None:
    """Have a bot make the moves that only house rules call for."""
    a_suit_each = tuple(STANDARD.cards & whole(suit) for suit in SUITS)
    played = Round(dealer=NORTH, hands=a_suit_each, rules=Rules(nil_pass=1, misdeal=True))
    bot = Bot("strong")
    bot.blind_six(played.position())
    bot.misdeal(played.position())
    bot.pass_cards(played.bid(NIL).bid(3).bid(3).bid(3).position())


def _card_play() -> None:
    compile_cards_until()
    _report()
    for level in ("expert", "strong"):
        Bot(level).play(_after_bidding().position())


def _after_bidding() -> Round:
    return Round.deal(seed=0).bid(3).bid(3).bid(3).bid(3)


def _score_a_round() -> Round:
    played = _after_bidding()
    while not played.is_over:
        played = played.play(lowest(played.legal_cards))
    _ = played.standing_after
    return played


def _report() -> None:
    print("ready", flush=True)


def _end_with_the_server() -> None:
    os.read(sys.stdin.fileno(), 1)  # The server holds the other end open, and never writes.
    os._exit(1)


PARTS = {"bidding": _bidding, "card play": _card_play}

if __name__ == "__main__":
    compile_in_haste()
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    PARTS[sys.argv[1]]()

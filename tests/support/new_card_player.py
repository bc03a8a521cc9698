"""`manage.py`, where Expert's cards are played by a player that the project does not have."""

import sys

PROGRAM = [sys.executable, "-m", __name__]

if __name__ == "__main__":
    import os
    import threading

    import django

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "spadesweb.settings")
    django.setup()

    from gameplay.bots.card_players import SAMPLES, CardPlayerKind, register
    from gameplay.bots.names import LEVELS
    from gameplay.bots.srp import play_by_srp
    from gameplay.bots.weighing import CardResult, Weighing
    from spades.cards import each, only
    from spadesweb.cli import main

    def prefer_the_highest(bot, position, _dice):
        thread = threading.current_thread().name
        print(f"Weighing {bot.player.search.samples} samples on {thread}", file=sys.stderr)
        *others, best = sorted(each(position.legal_cards))
        results = [CardResult(card, only(card), 0.1) for card in others]
        return Weighing(best, (CardResult(best, only(best), 0.9), *results))

    options = {"budget": SAMPLES, "is_slow": True, "samples": 4000, "fallback": "wrp"}
    register(CardPlayerKind("highest", play_by_srp, weigh=prefer_the_highest, **options))
    LEVELS["expert"] = "learned+highest"
    main()

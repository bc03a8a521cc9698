"""The levels and BIS in every variant and deck, as a Markdown table.

python -m benchmarks.variants [--games N] [--expert-games N]
"""

import argparse
from itertools import product

from spadesweb.data_folder import cache_compiled_code, data_folder

cache_compiled_code(data_folder())

from gameplay.arena.entrants import read_entrant
from gameplay.arena.match import Match
from spades.decks import DECKS
from spades.rules import VARIANTS, Rules, short_game

SEED = 2027
SMALL_EXPERT = "learned+search:25"
DIFFERENT_DECKS = [deck for deck in DECKS if deck != "joker-joker-deuce"]
"""To a bot, that deck is `jokers`."""


def win_rate(first: str, second: str, games: int, rules: Rules) -> str:
    tally = Match(read_entrant(first), read_entrant(second), games, SEED, rules).play()
    return f"{tally.win_rate:.1%} ± {100 * tally.ci95:.1f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--games", type=int, default=20_000)
    parser.add_argument("--expert-games", type=int, default=600)
    asked = parser.parse_args()
    print("| Variant | Deck | Expert : Strong | Strong : Casual | BIS : MS |")
    print("| --- " * 5 + "|")
    for variant, deck in product(VARIANTS, DIFFERENT_DECKS):
        rules, has_choice = short_game(variant=variant, deck=deck), variant != "mirror"
        cells = (
            variant.title(),
            deck,
            win_rate(SMALL_EXPERT, "strong", asked.expert_games, rules),
            win_rate("strong", "casual", asked.games, rules),
            win_rate("strong", "ms+srp", asked.games, rules) if has_choice else "no choice",
        )
        print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()

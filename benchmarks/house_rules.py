"""What the bots gain by knowing each house rule, and how they do under each preset.

python -m benchmarks.house_rules [rules] [cards] [presets] [beliefs] [--games N] [--expert-games N]
"""

import argparse
import random
from dataclasses import replace
from typing import Any

from spadesweb.data_folder import cache_compiled_code, data_folder

cache_compiled_code(data_folder())

import numpy as np

from bidding.decision import Decision
from gameplay.arena.games import Log, nil_bids
from gameplay.arena.match import Match
from gameplay.arena.tally import Tally
from gameplay.bots.bot import Bot, Passed
from gameplay.turns.compiled import cards_until
from gameplay.turns.python import after_turn
from spades.cards import each, only
from spades.chance import seeded
from spades.decks import DECKS
from spades.notation import read_hand, write_hand
from spades.phases import Phase
from spades.position import Position
from spades.presets import PRESETS
from spades.round import Round
from spades.rules import Rules
from spades.seats import Side

SEED = 2028
STRONG = Bot("strong")
SMALL_EXPERT = "learned+search:25"
RULES: tuple[dict[str, Any], ...] = (
    {"nil": False},
    {"ten_for_200": True},
    {"blind_six": True},
    {"sets_to_lose": 2},
    {"sets_to_lose": 2, "bag_penalty": 0},
    {"first_hand_bids_itself": True},
    {"overtrick_points": -10},
    {"bag_penalty": 0, "overtrick_points": 0},
    {"set_scores_zero": True},
    {"nil_pass": 1},
    {"nil_pass": 2},
    {"blind_nil_pass": 2},
    {"first_trick_clubs": True},
    {"misdeal": True},
    {"boston": True},
)
"""In each, the rival does not know the first key."""
_MORE_GAMES = {"boston": 15}
"""A rule that seldom comes into play needs so many times the games."""
_FEWER_IN_PYTHON = 20


class PassesAtRandom(Bot):
    def pass_cards(self, position: Position) -> Passed:
        chance = random.Random(position.hand)  # noqa: S311
        cards = chance.sample(list(each(position.held)), position.cards_to_pass)
        return Passed(sum(map(only, cards)), "")


class CountsTheDeuceLow(Bot):
    """Bids as if the 2♠ were the lowest trump."""

    def bid(self, position: Position, dice: Any = None) -> Decision:
        hand = read_hand(write_hand(position.hand, position.rules.pack), DECKS["jokers"])
        rules = position.rules.model_copy(update={"deck": "jokers"})
        return super().bid(replace(position, hand=hand, rules=rules), dice)


def win_rate(match: Match) -> str:
    return in_words(match.play())


def in_words(tally: Tally) -> str:
    places = 1 + (tally.ci95 < 0.005) + (tally.ci95 < 0.0005)
    return f"{tally.win_rate:.{places}%} ± {100 * tally.ci95:.{places}f} of {tally.games:,}"


def knowing_each_rule(asked: argparse.Namespace) -> None:
    print("| Rule | Strong who knows it wins |\n| --- | --- |")
    for rule in RULES:
        key = next(iter(rule))
        games = asked.games * _MORE_GAMES.get(key, 1)
        match = Match(STRONG, STRONG, games, SEED, Rules(**rule), second_ignores=(key,))
        print(f"| {rule} | {win_rate(match)} |", flush=True)


def knowing_the_cards(asked: argparse.Namespace) -> None:
    unaware = {
        "which cards to pass": (PassesAtRandom("strong"), Rules(nil_pass=1)),
        "the 2♠ is high": (CountsTheDeuceLow("strong"), Rules(deck="joker-joker-deuce")),
    }
    for what, (bot, rules) in unaware.items():
        tally = Tally()
        for pair in range(asked.games // _FEWER_IN_PYTHON // 2):
            wins = (winner_of_game(bot, side, rules, pair) != side for side in range(2))
            tally.pairs_by_wins[sum(wins)] += 1
        print(f"| {what} | {in_words(tally)} |", flush=True)


def winner_of_game(rival: Bot, side: Side, rules: Rules, number: int) -> Side:
    """Strong against a rival who differs only before the first card, so play can be compiled."""
    deals, dice = random.Random(f"{SEED} {number}"), seeded(SEED)  # noqa: S311
    played = Round.deal(rules, seed=deals.getrandbits(60))
    while True:
        while played.phase != Phase.PLAYING:
            played = after_turn(rival if played.turn % 2 == side else STRONG, played, dice)
        played = played.play(*cards_until([], played, STRONG.packed(rules), dice))
        if (winner := played.standing_after.winner(rules)) is not None:
            return winner
        played = played.next_round(seed=deals.getrandbits(60))


def levels_under_each_preset(asked: argparse.Namespace) -> None:
    print("| Preset | Expert : Strong | Strong : Casual |\n| --- | --- | --- |")
    expert, strong, casual = map(Bot, (SMALL_EXPERT, "strong", "casual"))
    for preset in PRESETS.values():
        above = win_rate(Match(expert, strong, asked.expert_games, SEED, preset.rules))
        below = win_rate(Match(strong, casual, asked.games, SEED, preset.rules))
        print(f"| {preset.name} | {above} | {below} |", flush=True)


def beliefs_in_passed_nils(asked: argparse.Namespace) -> None:
    print("| Bot | Cards passed | Nils | Believed | Made |\n" + "| --- " * 5 + "|")
    for name in ("casual", "strong", SMALL_EXPERT):
        bot, games = Bot(name), asked.expert_games if name == SMALL_EXPERT else asked.games // 10
        for cards in (1, 2, 3):
            match = Match(bot, bot, games, SEED, Rules(nil_pass=cards), duplicate=False)
            believed, made = np.concatenate(list(match.digests(believed_and_made)), axis=1)
            cells = name, cards, f"{len(made):,}", f"{believed.mean():.1%}", f"{made.mean():.1%}"
            print(f"| {' | '.join(map(str, cells))} |", flush=True)


def believed_and_made(log: Log) -> Any:
    seen = nil_bids(log) & (log["board"]["blind"] == 0)
    return np.array([log["bids"]["nil_probability"][seen], log["board"]["tricks"][seen] == 0])


PARTS = {
    "rules": knowing_each_rule,
    "cards": knowing_the_cards,
    "presets": levels_under_each_preset,
    "beliefs": beliefs_in_passed_nils,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="|".join(PARTS), default=list(PARTS))
    parser.add_argument("--games", type=int, default=100_000)
    parser.add_argument("--expert-games", type=int, default=600)
    asked = parser.parse_args()
    for part in asked.parts:
        PARTS[part](asked)


if __name__ == "__main__":
    main()

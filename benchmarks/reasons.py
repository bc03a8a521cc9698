"""How often a separate deep search confirms the goal that the coach's reason names.

python -m benchmarks.reasons [--choices N] [--samples N] [--seed S] [--read N]
"""

import argparse
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, cycle, islice

import numpy as np

from spadesweb.data_folder import cache_compiled_code, data_folder

cache_compiled_code(data_folder())

from bidding.curves.model import shipped_model
from gameplay.arena.games import play_games, round_in
from gameplay.arena.tally import wilson_interval
from gameplay.bots.bot import Bot
from gameplay.coach.facts import Facts
from gameplay.coach.plans.goals import outcome
from gameplay.coach.verdicts import CardVerdict, coach_with, thorough_expert, verdict_of
from spades.board import PLAYS
from spades.cards import each
from spades.chance import seeded
from spades.notation import SEAT_NAMES, show_card, write_hand
from spades.presets import PRESETS
from spades.rules import Rules

_WORTH_A_LOOK = 0.01
_CARDS_A_ROUND = 4


def choices_that_matter(rules: Rules, seed: int) -> Iterator[CardVerdict]:
    """Cards from self-play, where the most tempting other card is one that a review would mark."""
    seats = (Bot("learned+net").packed(rules), Bot("strong").packed(rules)) * 2
    quick, random = thorough_expert(50), np.random.default_rng(seed)
    for game in count():
        for logged in play_games(seats, rules, seed, range(game, game + 1), duplicate=False):
            played = round_in(logged, rules)
            for made in random.choice(PLAYS - 4, _CARDS_A_ROUND, replace=False):
                position = replace(played, plays=played.plays[:made]).position()
                if position.legal_cards.bit_count() == 1:
                    continue
                chances = [one.win_chance for one in verdict_of(quick, position).contest.results]
                if max(chances) - min(chances) > _WORTH_A_LOOK:
                    verdict = coach_with(shipped_model(rules.variant)).weigh_cards(position)
                    if any(map(verdict.cost, verdict.natural_others[:1])):
                        yield verdict


def is_confirmed(verdict: CardVerdict, deep: Bot, seed: int) -> bool:
    plan, other = verdict.plan, verdict_of(deep, verdict.position, seeded(seed, 1))
    trials = other.contest.trials
    assert plan is not None
    assert trials is not None
    met = trials.shares @ outcome(Facts(verdict.position), plan.goal, trials.tricks)
    better, worse = (
        other.contest.results.index(other.outcome(card)) for card in (plan.card, plan.instead_of)
    )
    return bool(met[better] > met[worse])


def for_reading(verdict: CardVerdict) -> str:
    at, deck = verdict.position, verdict.position.rules.pack
    hand, table = (
        " ".join(show_card(card, deck) for card in cards)
        for cards in (each(at.held), at.current_trick.cards)
    )
    seats = " ".join(f"{'NESW'[seat]}{at.tricks_of(seat)}/{at.bid_of(seat)}" for seat in range(4))
    return (
        f"{SEAT_NAMES[at.seat]} holds {hand}; table {table or 'empty'}; {seats}; unseen"
        f" {write_hand(Facts(at).unseen, deck)}; scores {at.standing.scores}\n"
        f"  {show_card(verdict.card, deck)}: {verdict.reason}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--choices", type=int, default=2000)
    parser.add_argument("--samples", type=int, default=2400, help="of the deep search")
    parser.add_argument("--seed", type=int, default=2900)
    parser.add_argument("--read", type=int, help="print so many reasons, and measure nothing")
    asked = parser.parse_args()
    sources = [
        choices_that_matter(one.rules, asked.seed + n) for n, one in enumerate(PRESETS.values())
    ]
    choices = zip(cycle(PRESETS), map(next, cycle(sources)), strict=False)
    if asked.read:
        for number, (_, verdict) in enumerate(islice(choices, asked.read), 1):
            print(f"{number}. {for_reading(verdict)}")
        return
    deep = thorough_expert(asked.samples, lies_a_sample=8)
    named, confirmed, parts = Counter[str](), Counter[str](), Counter[str]()
    for preset, verdict in islice(choices, asked.choices):
        if plan := verdict.plan:
            groups = ["all", preset, plan.goal.kind]
            named.update(groups)
            confirmed.update(groups * is_confirmed(verdict, deep, asked.seed))
            parts.update(["how"] * bool(plan.steps) + ["a lie"] * bool(plan.lie))
    print(f"A goal is named for {named['all']:,} of {asked.choices:,} choices, with {dict(parts)}")
    for group, times in named.most_common():
        low, high = wilson_interval(confirmed[group], times)
        print(f"{group}: {confirmed[group]:,} of {times:,} confirmed ({low:.1%} to {high:.1%})")


if __name__ == "__main__":
    main()

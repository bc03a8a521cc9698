"""The search's totals as a plain `Weighing`."""

from contextlib import suppress
from math import inf
from typing import Any

import numpy as np

from gameplay.bots.choice import chosen_card, reason_for
from gameplay.bots.packed import PackedBot
from gameplay.bots.search.contest import Contest, gain
from gameplay.bots.search.journal import JOURNAL
from gameplay.bots.search.search import search
from gameplay.bots.weighing import CardResult, Trials, Weighing
from spades.chance import Dice
from spades.compiler.addresses import new_address, record_at
from spades.position import Position

_TOTALS = ("worth", "made", "they_made", "nils_lost", "their_nils_lost", "tricks")
_spare_journals: list[int] = []
"""A journal's memory is never freed, so each is used again."""


def weigh_by_search(bot: PackedBot, position: Position, dice: Dice) -> Weighing:
    contest = Contest.new(journal=_empty_journal() if bot.player.search.weighs_every_card else 0)
    choice = search(bot, contest, position.view, dice)
    tried = [entry for entry in range(contest.entries) if contest.candidates[entry].weight]
    results = tuple(_result(contest, entry, tried) for entry in tried)
    trials = _trials(contest, position) if contest.journal and tried else None
    if contest.journal:
        _spare_journals.append(int(contest.journal))
    return Weighing(chosen_card(choice), results, reason_for(choice), trials)


def _empty_journal() -> int:
    with suppress(IndexError):
        address = _spare_journals.pop()
        record_at(JOURNAL, address).count = 0
        return address
    return new_address(JOURNAL)


def _trials(contest: Contest, position: Position) -> Trials:
    journal: Any = record_at(JOURNAL, int(contest.journal))
    deals = journal["deals"][: journal["count"]]
    lines = journal["lines"][: len(deals) * contest.entries].reshape(len(deals), -1)
    return Trials(
        hands=deals["hands"] & ~int(position.view.board.played),
        shares=deals["weight"] / deals["weight"].sum(),
        plays=lines["plays"].astype(np.int8),
        tricks=lines["tricks"].astype(np.int8),
        win_chances=lines["worth"].copy(),
    )


def _result(contest: Contest, entry: int, tried: list[int]) -> CardResult:
    one = contest.candidates[entry]
    means = {name: float(getattr(one, name) / one.weight) for name in _TOTALS}
    # A card that was dropped early has not met the same deals as the others.
    rivals = [other for other in tried if contest.candidates[other].weight == one.weight]
    return CardResult(
        int(one.card),
        int(one.equals),
        win_chance=means.pop("worth"),
        deals=inf if contest.is_exact else float(one.weight),
        errors={int(contest.candidates[n].card): float(gain(contest, entry, n)[1]) for n in rivals},
        **means,
    )

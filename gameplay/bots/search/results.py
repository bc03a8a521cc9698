"""The search's totals as a plain `Weighing`."""

from math import inf

from gameplay.bots.choice import chosen_card, reason_for
from gameplay.bots.packed import PackedBot
from gameplay.bots.search.contest import Contest, gain
from gameplay.bots.search.search import search
from gameplay.bots.weighing import CardResult, Weighing
from spades.chance import Dice
from spades.position import Position

_TOTALS = ("worth", "made", "they_made", "nils_lost", "their_nils_lost", "tricks")


def weigh_by_search(bot: PackedBot, position: Position, dice: Dice) -> Weighing:
    contest = Contest.new()
    choice = search(bot, contest, position.view, dice)
    tried = [entry for entry in range(contest.entries) if contest.candidates[entry].weight]
    results = tuple(_result(contest, entry, tried) for entry in tried)
    return Weighing(chosen_card(choice), results, reason_for(choice))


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

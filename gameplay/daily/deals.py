"""A day's deals, and the bots that play them.

Each deal is played as the first round of a game, so that no deal depends on how the others went.
The bots have a fixed budget and the shipped curves, and their dice follow from the position.
"""

from dataclasses import replace
from datetime import date

from django.utils import timezone

from gameplay.bots.bot import level_bot
from gameplay.models import DailyAttempt, DailyDeal
from gameplay.tables.shuffling import Shuffle, dealer_from, hands_from
from gameplay.turns.python import after_turn
from spades.round import Round
from spades.rules import Rules
from spades.seats import NORTH, SEATS, SOUTH, Seat
from spades.standing import Standing

DEALS = 3
RULES = Rules(blind_nil=False, bag_penalty=0)
"""Bags would seldom reach ten in so few deals, so the bots must not fear them."""
TABLES_RULES = RULES.model_copy(update={"round_limit": DEALS})
OPPONENTS, PARTNER = "strong", "expert"
LEVELS_COMPARED = ("expert", "strong", "casual")


def todays_deal() -> DailyDeal:
    return _deal_of(timezone.now().date())


def _deal_of(day: date) -> DailyDeal:
    return DailyDeal.objects.get_or_create(day=day, defaults={"share": Shuffle.new().share})[0]


def prepare_day(day: str) -> None:
    """Deal the day with that ISO date, and have the bots play their lines."""
    played_by(_deal_of(date.fromisoformat(day)), PARTNER)


def shuffle_of(daily: DailyDeal) -> Shuffle:
    return Shuffle(daily.share)


def dealt(daily: DailyDeal, number: int, moves: list[int] | None = None) -> Round:
    """The deal with that number, from 1, after these bids and then cards."""
    seed, moves = shuffle_of(daily).seed, moves or []
    return Round(
        dealer=dealer_from(seed, number),
        hands=hands_from(seed, RULES.pack, number),
        bids=tuple(moves[: len(SEATS)]),
        plays=tuple(moves[len(SEATS) :]),
        rules=RULES,
    )


def moves_of(played: Round) -> list[int]:
    return [*played.bids, *played.plays]


def rounds_of(attempt: DailyAttempt) -> list[Round]:
    """The deals that the attempt has begun, as far as they have got."""
    return [dealt(attempt.daily, number, moves) for number, moves in enumerate(attempt.moves, 1)]


def with_running_score(attempt: DailyAttempt) -> list[Round]:
    """The attempt's deals as its table shows them. There is always at least the first."""
    standing, rounds = Standing(), []
    for alone in rounds_of(attempt) or [dealt(attempt.daily, 1)]:
        rounds.append(played := replace(alone, standing=standing, rules=TABLES_RULES))
        standing = played.standing_after if played.is_over else standing
    return rounds


def on_its_own(played: Round) -> Round:
    """The round as a bot sees it, without the running score that the table shows."""
    return replace(played, standing=Standing(), rules=RULES)


def score_of(played: Round) -> int:
    ours, theirs = played.scores
    return int(ours.points - theirs.points)


def level_at(seat: Seat, in_our_seat: str = PARTNER) -> str:
    return {SOUTH: in_our_seat, NORTH: PARTNER}.get(seat, OPPONENTS)


def played_by(daily: DailyDeal, level: str) -> list[Round]:
    """The deals with that level's bot in the player's seat. They are played once, and then kept."""
    if daily.by_level is None:
        by_level = {
            one: [moves_of(_play_out(dealt(daily, number + 1), one)) for number in range(DEALS)]
            for one in LEVELS_COMPARED
        }
        DailyDeal.objects.filter(pk=daily.pk, by_level__isnull=True).update(by_level=by_level)
        daily.refresh_from_db()
    assert daily.by_level is not None
    return [dealt(daily, number, moves) for number, moves in enumerate(daily.by_level[level], 1)]


def _play_out(played: Round, level: str) -> Round:
    while not played.is_over:
        played = after_turn(level_bot(level_at(played.turn, level)), played)
    return played

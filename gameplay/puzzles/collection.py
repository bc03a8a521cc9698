"""Adding puzzles to the site: the shipped ones, the night's, and a person's own mistakes."""

import json
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from django.conf import settings

from gameplay.accounts.costliest_habit import mistakes_in, recent_games
from gameplay.coach import reviews
from gameplay.coach.moves import before_move
from gameplay.models import Game, Player, Puzzle, StoredRound
from gameplay.puzzles.mining import LEAST_GAIN, Found, key_for, puzzle_in, suits_puzzles, too_common
from gameplay.puzzles.themes import BID, MISTAKE
from gameplay.rounds.store import read_rounds
from spades.formats import write_position

SHIPPED = Path(__file__).with_name("shipped.jsonl")
WITHDRAWN = ("53304c35cf10", "93195054829e", "2c9c970a635f", "3359359ec62f")
"""A deep search no longer confirms these. They keep their addresses, but are offered to nobody."""

_FIRST_SKILL = (17.0, 24.0, 30.0)
"""By difficulty. It is a guess, which the solvers' attempts correct."""
_RECENT_ROUNDS = 300
_ROUNDS_A_PUZZLE = 6
"""How many rounds a night may search for each puzzle that it wants."""
_MISTAKES_A_GAME = 3


@cache
def shipped_puzzles() -> list[Found]:
    return [Found(**json.loads(line)) for line in SHIPPED.read_text().splitlines()]


def add_shipped() -> None:
    """Store the shipped puzzles that the database lacks. It is cheap once it has them all."""
    shipped = shipped_puzzles()
    if not Puzzle.objects.filter(pk=shipped[-1].key).exists():
        rows = [_row(found, Puzzle.Source.SHIPPED) for found in shipped]
        Puzzle.objects.bulk_create(rows, ignore_conflicts=True)


def _row(found: Found, source: str) -> Puzzle:
    return Puzzle(
        key=found.key,
        source=source,
        position=found.position,
        theme=found.theme,
        answers=found.answers,
        costs=found.costs,
        chances=found.chances,
        skill=_FIRST_SKILL[found.difficulty],
    )


def add_from_stored_rounds(sources: Sequence[str] = (Game.Source.TABLE,)) -> int:
    """Mine the latest rounds, and return how many puzzles are new. They name no game or player."""
    wanted, added, searched = settings.LIMITS["puzzles_mined_per_night"], 0, 0
    latest = StoredRound.objects.filter(game__source__in=sources, game__variant="partners")
    for row, record in list(read_rounds(latest.order_by("-pk")[: _RECENT_ROUNDS * bool(wanted)])):
        if added == wanted or searched == _ROUNDS_A_PUZZLE * wanted:
            break
        if suits_puzzles(record.round.rules):
            searched += 1
            found = puzzle_in(record.round, row.pk)
            if found and _is_welcome(found):
                Puzzle.objects.bulk_create(
                    [_row(found, Puzzle.Source.NIGHTLY)], ignore_conflicts=True
                )
                added += 1
    return added


def _is_welcome(found: Found) -> bool:
    """Whether it is new, and does not make one bid the answer too often."""
    if Puzzle.objects.filter(pk=found.key).exists():
        return False
    mined = Puzzle.objects.filter(theme=BID, source=Puzzle.Source.NIGHTLY)
    bids = [*mined.values_list("answers", flat=True)]
    bids += [one.answers for one in shipped_puzzles() if one.theme == BID]
    return found.theme != BID or found.answers[0] not in too_common([one[0] for one in bids])


def add_own_mistakes(player: Player) -> None:
    """Make puzzles of the costliest mistakes in the person's recent reviews."""
    known = set(player.own_puzzles.values_list("pk", flat=True))
    Puzzle.objects.bulk_create(_own_mistakes(player, known), ignore_conflicts=True)


def _own_mistakes(player: Player, known: set[str]) -> Iterator[Puzzle]:
    for part in recent_games(player):
        rounds = reviews.ready_rounds(part.game)
        if rounds is None:
            continue
        moves = [(number, *one) for number, made in enumerate(rounds) for one in enumerate(made)]
        costliest = sorted((one for _, one in mistakes_in(part, rounds)), reverse=True)
        for mistake in costliest[:_MISTAKES_A_GAME]:
            key = key_for(f"{mistake.review}:{mistake.move}")
            number, index, move = moves[mistake.move]
            # With bids by side, the review judged a position with partner's count in it.
            had_count = "bid" in move and part.game.rulebook.bids_by_side
            if key in known or mistake.cost < LEAST_GAIN or had_count:
                continue
            played = reviews.records_of(part.game)[number].round
            best = str(move["expert"])
            equals = [one for one, cost in move["costs"].items() if not cost and one != best]
            yield Puzzle(
                key=key,
                source=Puzzle.Source.MISTAKE,
                owner=player,
                position=write_position(before_move(played, index)[0].position()),
                theme=MISTAKE,
                played=str(move["bid"] if "bid" in move else move["card"]),
                answers=[best, *equals],
                costs={one: cost for one, cost in move["costs"].items() if cost},
            )

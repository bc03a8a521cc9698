"""Choosing a person's next puzzle, and rating their attempt as a game against it."""

import secrets
from datetime import timedelta

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.db.models.functions import Abs
from django.utils import timezone
from openskill.models import PlackettLuce

from gameplay.coach.moves import legal_moves, read_position, write_move
from gameplay.models import Player, Puzzle, PuzzleAttempt, Solver
from gameplay.puzzles.collection import WITHDRAWN, add_own_mistakes, add_shipped
from gameplay.puzzles.themes import MISTAKE
from spades.errors import IllegalMoveError

_MODEL = PlackettLuce()
_EASIER_BY = 4
"""The next puzzle's skill is this far below the solver's, so that about two in three are solved."""
_NEAREST = 40
_BETWEEN_MISTAKES = 2
"""How many other puzzles come between two of a person's own mistakes."""
COMES_BACK_AFTER = timedelta(hours=20)
"""How soon an own mistake that was missed again may be tried once more."""


def solver_of(player: Player | None) -> Solver:
    """The person's rating, or a newcomer's, which is not saved."""
    return Solver.objects.filter(player=player).first() or Solver()


def find_puzzle(key: str) -> Puzzle | None:
    add_shipped()
    return Puzzle.objects.filter(pk=key).first()


def _standing_attempts(player: Player | None) -> QuerySet[PuzzleAttempt]:
    is_due_again = Q(
        puzzle__owner=F("player"), is_solved=False, tried_at__lt=timezone.now() - COMES_BACK_AFTER
    )
    return PuzzleAttempt.objects.filter(player=player).exclude(is_due_again)


def attempt_at(puzzle: Puzzle, player: Player | None) -> PuzzleAttempt | None:
    """The person's attempt, or None if the puzzle is open to them."""
    return _standing_attempts(player).filter(puzzle=puzzle).first()


def gave_present_rating(attempt: PuzzleAttempt) -> bool:
    """Whether this is the latest attempt to have changed its player's rating."""
    rated = PuzzleAttempt.objects.filter(player=attempt.player_id, is_counted=True)
    return attempt == rated.exclude(rating_change=None).order_by("-tried_at").first()


def next_puzzle(player: Player | None, theme: str = "") -> Puzzle | None:
    """A puzzle that the person has not tried, near their rating. None if there is none left."""
    add_shipped()
    attempts = _standing_attempts(player)
    untried = Puzzle.objects.exclude(pk__in=attempts.values("puzzle")).exclude(pk__in=WITHDRAWN)
    lately = attempts.order_by("-tried_at").values_list("puzzle__theme", flat=True)
    if player and (theme == MISTAKE or not (theme or MISTAKE in lately[:_BETWEEN_MISTAKES])):
        add_own_mistakes(player)
        if own := untried.filter(owner=player).first():
            return own
    shared = untried.filter(owner=None, **({"theme": theme} if theme else {}))
    aim = solver_of(player).skill - _EASIER_BY
    nearest = list(shared.order_by(Abs(F("skill") - aim), "pk")[:_NEAREST])
    return secrets.choice(nearest) if nearest else None


@transaction.atomic
def answer(puzzle: Puzzle, player: Player, move: str) -> PuzzleAttempt:
    """Record and rate the person's move, which is empty if they give up. Only the first counts.

    Raises IllegalMoveError if it is no legal move.
    """
    position = read_position(puzzle.position)
    if move and move not in (write_move(position, one) for one in legal_moves(position)):
        raise IllegalMoveError("that is not a move that you may make here")
    # The solver is always locked before the puzzle, so that two attempts cannot deadlock.
    solver, _ = Solver.objects.select_for_update().get_or_create(player=player)
    if earlier := attempt_at(puzzle, player):
        return earlier
    is_solved = move in puzzle.answers
    change = None if puzzle.owner_id else _rate(solver, puzzle.pk, is_solved=is_solved)
    fields = {
        "move": move,
        "is_solved": is_solved,
        "rating_change": change,
        "tried_at": timezone.now(),
    }
    return PuzzleAttempt.objects.update_or_create(fields, puzzle=puzzle, player=player)[0]


def _rate(solver: Solver, key: str, *, is_solved: bool) -> int:
    """Save both new ratings, and return the change in the solver's."""
    puzzle = Puzzle.objects.select_for_update(no_key=True).get(pk=key)
    before = solver.rating
    sides: tuple[Solver | Puzzle, ...] = solver, puzzle
    teams = [[_MODEL.rating(one.skill, one.uncertainty)] for one in sides]
    for one, (new,) in zip(
        sides, _MODEL.rate(teams, ranks=[0, 1] if is_solved else [1, 0]), strict=True
    ):
        one.skill, one.uncertainty = new.mu, new.sigma
        one.save(update_fields=["skill", "uncertainty"])
    return solver.rating - before

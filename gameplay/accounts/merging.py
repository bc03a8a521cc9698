"""Giving an account everything that is stored of a guest, when the guest signs in to it."""

from dataclasses import dataclass

from django.db.models import Q

from gameplay.accounts.signals import merging
from gameplay.models import DailyAttempt, Game, Player, Solver, StoredSeat
from gameplay.rounds.descriptions import merge_descriptions


@dataclass(frozen=True)
class Merged:
    games: int = 0
    """How many of the guest's games are new to the account."""
    shared_games: int = 0
    """How many games both had played in."""
    uncounted_games: int = 0
    """How many of the new games changed a rating that the account has not taken over."""
    freed_a_seat: bool = False
    """Whether both sat at one table."""


def move_records(guest: Player, account: Player) -> Merged:
    """Move the guest's records to the account. Call this in a transaction, with both locked.

    Where both have a seat in one game, or an attempt at one day's deals, the one that the account
    does not keep passes to a nameless guest. Other people's games and places then stay whole.
    """
    merged = _move_games(guest, account)
    _move_daily_attempts(guest, account)
    _move_puzzles(guest, account)
    merge_descriptions(guest, account)
    guest.flags.filter(move__in=account.flags.values("move")).delete()
    guest.flags.update(player=account)
    Player.objects.filter(pk=account.pk, face="").update(face=guest.face)
    merging.send(None, guest=guest, account=account)
    return merged


def _move_games(guest: Player, account: Player) -> Merged:
    own = Game.objects.filter(participants__player=account)
    seats, shared = StoredSeat.objects.filter(player=guest), guest.parts.filter(game__in=own)
    rated, shared_games = ~Q(rating_change=None), shared.count()
    takes_rating = not account.rated_games and not shared.filter(rated).exists()
    if shared_games or seats.filter(round__game__in=own).exists():
        nobody = Player.new_guest()
        seats.filter(round__game__in=own).update(player=nobody)
        shared.update(player=nobody)

    uncounted = 0
    if takes_rating:
        account.save(update_fields=account.set_ratings(guest.overall, guest.ranked))
    else:
        uncounted = guest.parts.filter(rated).update(is_counted=False)
    seats.update(player=account)
    return Merged(guest.parts.update(player=account), shared_games, uncounted)


def _move_daily_attempts(guest: Player, account: Player) -> None:
    accounts = {attempt.daily_id: attempt for attempt in account.daily_attempts.all()}
    for guests in guest.daily_attempts.filter(daily__in=accounts):
        own = accounts[guests.daily_id]
        spare = own if _worth(guests) > _worth(own) else guests
        if spare.is_ranked:
            DailyAttempt.objects.filter(pk=spare.pk).update(player=Player.new_guest())
        else:
            spare.delete()
    guest.daily_attempts.update(player=account)


def _worth(attempt: DailyAttempt) -> tuple[bool, ...]:
    return attempt.is_finished, attempt.is_ranked, attempt.is_in_streak


def _move_puzzles(guest: Player, account: Player) -> None:
    """The account's try at a puzzle stands, and so does its rating if it has tried a rated one."""
    guest.puzzle_attempts.filter(puzzle__in=account.puzzle_attempts.values("puzzle")).delete()
    if account.puzzle_attempts.exclude(rating_change=None).exists():
        guest.puzzle_attempts.exclude(rating_change=None).update(is_counted=False)
    elif Solver.objects.filter(player=guest).exists():
        Solver.objects.filter(player=account).delete()
        Solver.objects.filter(player=guest).update(player=account)
    guest.puzzle_attempts.update(player=account)
    guest.own_puzzles.update(owner=account)

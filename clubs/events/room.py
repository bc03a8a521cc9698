"""Keeping score for a table with real cards. One side writes, and the other confirms."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from hashlib import sha256

from django.utils import timezone

from clubs.events.changes import changing
from clubs.events.field import Field
from clubs.events.formats import rules_at_tables
from clubs.models import Match
from gameplay.models import Player
from gameplay.tables.refusals import RefusedError
from spades.errors import MalformedError
from spades.score_keeping import standing_after
from spades.seats import Side
from spades.standing import Standing


@dataclass(frozen=True)
class Sheet:
    standings: list[Standing]
    """Before the first deal, and after each."""
    winner: Side | None
    mark: str
    """It changes with the sheet, so that a form which is stale, or sent twice, is known."""


def sheet_of(field: Field, match: Match) -> Sheet:
    rules = rules_at_tables(field.event, match.last_deal)
    standings = [Standing.opening(rules)]
    for deal in match.sheet:
        standings.append(standing_after(rules, standings[-1], deal["bids"], deal["tricks"]))
    mark = sha256(json.dumps(match.sheet, sort_keys=True).encode()).hexdigest()[:12]
    return Sheet(standings, standings[-1].winner(rules), mark)


def side_of_player(field: Field, match: Match, player_id: int | None) -> Side | None:
    entrant = field.entrant_of(player_id)
    return match.seats.index(entrant.pk) % 2 if entrant and entrant.pk in match.seats else None


@contextmanager
def _writing(player: Player, match: Match, seen: str) -> Iterator[tuple[Field, Match, Side, Sheet]]:
    with changing(match.event) as field:
        match = Match.objects.select_for_update().get(pk=match.pk)
        side, sheet = side_of_player(field, match, player.pk), sheet_of(field, match)
        if side is None or not match.in_room:
            raise RefusedError("illegal", "only the players at a table in the room keep its score")
        if match.is_finished or field.event.is_over:
            raise RefusedError("illegal", "this table's result is settled")
        if seen != sheet.mark:
            raise RefusedError("stale", "the score has changed meanwhile, so look at it again")
        yield field, match, side, sheet
        now = sheet_of(field, match).standings
        match.scores = list(now[-1].scores) if match.sheet else []
        match.save()


def add_deal(
    player: Player, match: Match, seen: str, bids: Sequence[int], tricks: Sequence[int]
) -> None:
    """A deal that is written after the round's time is up is the last, unless it leaves a tie."""
    with _writing(player, match, seen) as (field, match, side, sheet):
        if sheet.winner is not None:
            raise RefusedError("illegal", "the game is over, and only needs confirming")
        try:
            standing_after(rules_at_tables(field.event), sheet.standings[-1], bids, tricks)
        except MalformedError as error:
            raise RefusedError("malformed", str(error)) from None
        match.sheet.append({"bids": list(bids), "tricks": list(tricks)})
        match.kept_by, ends_at = side, field.rounds[match.round].ends_at
        if ends_at and ends_at <= (field.event.paused_at or timezone.now()):
            match.last_deal = match.last_deal or len(match.sheet)


def take_back(player: Player, match: Match, seen: str) -> None:
    with _writing(player, match, seen) as (_, match, side, _):
        match.sheet, match.kept_by = match.sheet[:-1], side
        if match.last_deal and match.last_deal > len(match.sheet):
            match.last_deal = None


def confirm(player: Player, match: Match, seen: str) -> None:
    with _writing(player, match, seen) as (_, match, side, sheet):
        if sheet.winner is None or side == match.kept_by:
            raise RefusedError(
                "illegal", "the other side confirms the score, once the game is over"
            )
        match.winner, match.is_finished = sheet.winner, True

"""Typed talk, at a private table, between two friends, and in a room such as a club's."""

import secrets
from datetime import timedelta

from django.db.models import Count, QuerySet
from django.dispatch import Signal
from django.utils import timezone

from community.friends import check_friends, either_way, friends_of
from community.models import Message
from community.models.message import LONGEST_MESSAGE
from community.moderation.standing import muted_until
from community.nudges import nudge, send_to_groups
from gameplay.models import Player, Table
from gameplay.tables import host, store
from gameplay.tables.refusals import RefusedError
from gameplay.tables.snapshot import Access, Snapshot, Status
from gameplay.text.names import has_piled_marks, visible_text

DAYS_KEPT = 30
_LINES_SHOWN = 100
_IN_PLAY_FOR = timedelta(minutes=10)

about_to_talk = Signal()
"""It is sent with the `author`. A receiver may raise RefusedError."""


def expired() -> QuerySet[Message]:
    return Message.objects.filter(sent_at__lte=timezone.now() - timedelta(DAYS_KEPT))


def _latest(messages: QuerySet[Message]) -> list[Message]:
    kept = messages.filter(sent_at__gt=timezone.now() - timedelta(DAYS_KEPT))
    return list(kept.select_related("author").order_by("-pk")[:_LINES_SHOWN])[::-1]


def say_at_table(author: Player, table: Snapshot, typed: str, key: str = "") -> None:
    """Store a line, and tell those who may read it now.

    During a round, a spectator's line is held back from the players, and in a rated game a
    player's is held back from everyone. A line that is sent again with the same `key` is ignored.
    """
    _check_may_talk(author, table)
    _check_no_partner_could_read(author, _rated_games_of(author).exclude(pk=table.id))
    by_spectator = table.seat_of(author.pk) is None
    held_during = _round_in_play(table) if by_spectator or table.setup.is_rated else ""
    where = {"table_id": table.id, "by_spectator": by_spectator, "held_during": held_during}
    if _store(author, typed, key, where) and (by_spectator or not held_during):
        players = [one.id for one in table.seated.values()] if held_during else []
        send_to_groups({host.group_of_talk(table.id): {"type": "talk", "not_for": players}})


def talk_at(table: Snapshot, reader: Player) -> list[Message]:
    """The latest lines that the reader may see now."""
    _check_may_talk(reader, table)
    return talk_heard_by(reader, table, without_blocked=True)


def talk_heard_by(reader: Player, table: Snapshot, *, without_blocked: bool) -> list[Message]:
    lines = Message.objects.filter(table=table.id)
    if without_blocked:
        lines = lines.exclude(author__in=reader.blocks.values("blocked"))
    if now := _round_in_play(table):
        held = lines.filter(held_during=now).exclude(author=reader)
        is_watching = table.seat_of(reader.pk) is None
        lines = lines.exclude(pk__in=held.filter(by_spectator=False) if is_watching else held)
    return _latest(lines)


def has_talk(table_id: str) -> bool:
    return Message.objects.filter(table=table_id).exists()


def is_held(line: Message, table: Snapshot) -> bool:
    return bool(line.held_during) and line.held_during == _round_in_play(table)


def _round_in_play(table: Snapshot) -> str:
    if table.state is None or table.status != Status.PLAYING:
        return ""
    return f"{table.game_id}:{table.state.number}"


def _check_may_talk(player: Player, table: Snapshot) -> None:
    if table.setup.access != Access.PRIVATE:
        raise RefusedError("illegal", "typed talk is for tables among friends")
    if player.pk in table.removed:
        raise RefusedError("illegal", "the host has removed you from this table")


def _rated_games_of(player: Player) -> QuerySet[Table]:
    """The tables at which the player's rated games are being played just now."""
    rated = Table.objects.filter(players=player, status=Status.PLAYING, hints=False, friendly=False)
    return rated.filter(moved_at__gt=timezone.now() - _IN_PLAY_FOR)


def _check_no_partner_could_read(author: Player, rated: QuerySet[Table]) -> None:
    for table in map(store.snapshot, rated):
        if len(table.present) > 1 and table.seat_of(author.pk) in table.present:
            raise RefusedError(
                "illegal", "you are in a rated game with others, so write once it is over"
            )


def say_to_friend(author: Player, friend: Player, typed: str, key: str = "") -> None:
    check_friends(author, friend)
    if _rated_games_of(author).filter(players=friend).exists():
        raise RefusedError(
            "illegal",
            f"you and {friend.name} are in a rated game, so write once it is over,"
            f" or {_IN_PLAY_FOR.seconds // 60} minutes after its last move",
        )
    if _store(author, typed, key, {"receiver": friend}):
        nudge(author.pk, friend.pk)


def talk_between(player: Player, other: Player) -> list[Message]:
    return _latest(Message.objects.filter(either_way("author", "receiver", player, other)))


def say_in_room(author: Player, room: str, typed: str, key: str = "") -> None:
    """The caller checks that the author belongs there."""
    _check_no_partner_could_read(author, _rated_games_of(author))
    _store(author, typed, key, {"room": room})


def talk_in_room(room: str, reader: Player | None = None) -> list[Message]:
    """The latest lines, without those of anyone whom the `reader` blocks."""
    lines = Message.objects.filter(room=room)
    return _latest(lines.exclude(author__in=reader.blocks.values("blocked")) if reader else lines)


def mark_read(reader: Player, friend: Player, last_id: int) -> None:
    unread = reader.messages_received.filter(author=friend, is_read=False, pk__lte=last_id)
    if unread.update(is_read=True):
        nudge(reader.pk)


def unread_by_friend(reader: Player) -> dict[int, int]:
    unread = reader.messages_received.filter(
        is_read=False,
        author__in=friends_of(reader),
        sent_at__gt=timezone.now() - timedelta(DAYS_KEPT),
    )
    return dict(unread.values_list("author").annotate(Count("pk")))


def checked(author: Player, typed: str) -> str:
    """The text as others may be shown it. Raises RefusedError if it may not be said now."""
    if until := muted_until(author):
        raise RefusedError("illegal", f"a moderator has muted you until {until:%d %b, %H:%M} UTC")
    about_to_talk.send(None, author=author)
    # The typed length is checked too, so that a huge post is not cleaned letter by letter.
    text = visible_text(typed) if len(typed) <= 10 * LONGEST_MESSAGE else typed
    if len(text) > LONGEST_MESSAGE:
        raise RefusedError("malformed", f"a message may have at most {LONGEST_MESSAGE} characters")
    if not text:
        raise RefusedError("malformed", "type something first")
    if has_piled_marks(text):
        raise RefusedError("malformed", "a letter there has too many marks piled on it")
    return text


def _store(author: Player, typed: str, key: str, where: dict[str, object]) -> bool:
    """Return whether the line is new."""
    text, key = checked(author, typed), visible_text(key[:20]) or secrets.token_hex(10)
    return Message.objects.get_or_create({"text": text, **where}, author=author, key=key)[1]

"""Challenging a friend to play the deals of a game that one played alone with bots."""

from django.db import transaction
from django.db.models import Q, QuerySet

from community.friends import check_friends, friends_of
from community.models import Challenge
from community.nudges import nudge
from gameplay.models import Game, Player
from gameplay.tables import opening, seating
from gameplay.tables.changes import change, live_curves
from gameplay.tables.games import GameFormat
from gameplay.tables.quick_bots import build_quick_bots
from gameplay.tables.refusals import RefusedError
from gameplay.tables.shuffling import Shuffle
from gameplay.tables.snapshot import Access, Setup, Snapshot

CHALLENGE = "challenge"
"""The name of its format."""


class ChallengeFormat(GameFormat):
    """One game on another game's deals. Nothing is rated by it, or learns from it."""

    title = "a challenge"
    refuses = frozenset({"rematch"})
    source = Game.Source.REPLAYED

    def shuffles(self, table: Snapshot) -> tuple[Shuffle, None]:
        proof = Challenge.objects.get(table_id=table.id).game.shuffle
        assert proof is not None
        return Shuffle(proof["share"], tuple(enumerate(proof["randomness"]))), None


def objection_to_challenging(game: Game) -> str:
    """Why nobody can be challenged to the game's deals, or nothing if they can."""
    access = game.table_access or getattr(game.at_table, "access", "")
    if game.winner is None or access != Access.ALONE:
        return "a challenge is on the deals of a finished game alone with bots"
    if game.source == Game.Source.REPLAYED:
        return "this game was itself a challenge"
    return (
        "" if game.shuffle else "this game's deals were not sealed, so they cannot be dealt again"
    )


def challenge(sender: Player, friend: Player, game: Game) -> Challenge:
    check_friends(sender, friend)
    if not sender.parts.filter(game=game).exists():
        raise RefusedError("illegal", "you can challenge a friend only to a game of your own")
    if objection := objection_to_challenging(game):
        raise RefusedError("illegal", objection)
    made, is_new = Challenge.objects.get_or_create({"sender": sender}, game=game, receiver=friend)
    if is_new:
        nudge(sender.pk, friend.pk)
    return made


def take_up(one: Challenge) -> str:
    """Return the id of the table at which its receiver plays, which is opened the first time."""
    game = one.game
    setup = Setup(
        game.rulebook,
        game.level,
        hints=game.hints,
        friendly=not game.hints,
        partner_level=game.partner_level,
        format=CHALLENGE,
    )
    build_quick_bots(setup, live_curves.get(setup.rules.variant))  # Before the lock.
    with transaction.atomic():
        one = Challenge.objects.select_for_update().get(pk=one.pk)
        if not one.table_id:
            one.table_id = opening.open_table(one.receiver, setup, waits_for_shuffle=True)
            one.save(update_fields=["table_id"])
            dealt = change(one.table_id, seating.deal)
            assert dealt is not None
            one.reply_id, one.is_declined = dealt.table.game_id, False
            one.save(update_fields=["reply", "is_declined"])
            nudge(one.receiver_id)
    return one.table_id


def decline(one: Challenge) -> None:
    if Challenge.objects.filter(pk=one.pk, reply=None).update(is_declined=True):
        nudge(one.receiver_id)


def challenges_of(player: Player) -> QuerySet[Challenge]:
    """Those between the player and their friends, the latest first."""
    friends = friends_of(player)
    theirs = Q(sender=player, receiver__in=friends) | Q(receiver=player, sender__in=friends)
    rows = Challenge.objects.filter(theirs).order_by("-pk")
    return rows.select_related("sender", "receiver", "game", "reply")


def awaiting(player: Player) -> QuerySet[Challenge]:
    """Those that the player has yet to finish playing, or whose result they have yet to see."""
    has_ended = Q(reply__winner__isnull=False) | Q(reply__abandoned_at__isnull=False)
    to_play = Q(receiver=player, is_declined=False) & ~has_ended
    return challenges_of(player).filter(to_play | Q(has_ended, sender=player, is_result_seen=False))


def note_result_seen(one: Challenge, viewer: Player) -> None:
    """Each one's first sight of the result changes the sender's news."""
    if one.has_ended and not one.is_result_seen:
        if viewer == one.sender:
            Challenge.objects.filter(pk=one.pk).update(is_result_seen=True)
        nudge(one.sender_id)

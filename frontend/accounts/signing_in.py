"""What signing in does to whoever the browser was before."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.http import HttpRequest
from django.template.defaultfilters import pluralize

from frontend.choosing.memory import keeping_rules
from frontend.visitors import known_player
from gameplay.models import Player
from gameplay.players import identity
from gameplay.players.merging import Merged


@contextmanager
def becoming(request: HttpRequest, account: Player) -> Iterator[None]:
    """Wrap a sign-in to the account, so that a guest's games and choices come along.

    The games move first. If that fails, the browser still has the guest's cookie.
    """
    before = known_player(request)
    before_id = before.pk if before else None
    if before and before.is_guest and before_id != account.pk:
        tell_of_merge(request, identity.merge_guest(before, account))
    with keeping_rules(request):
        yield
    if before_id and before_id != account.pk:
        identity.check_sockets(before_id)


def tell_of_merge(request: HttpRequest, merged: Merged) -> None:
    sentences = []
    if merged.games:
        games = f"{merged.games} games" if merged.games > 1 else "game"
        sentences.append(
            f"Your {games} as a guest now belong{pluralize(merged.games, 's,')} to it."
        )
    if merged.uncounted_games:
        sentences.append("The account keeps its own rating.")
    if merged.shared_games:
        sentences.append("Where you played both as a guest and with it, it keeps its own seat.")
    if sentences:
        messages.success(request, " ".join(["You are signed in to your account.", *sentences]))

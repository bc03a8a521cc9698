"""What signing in does to whoever the browser was before."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.http import HttpRequest

from frontend.accounts.visitors import known_player
from frontend.choosing.memory import keeping_rules
from gameplay.accounts import identity
from gameplay.accounts.merging import Merged
from gameplay.models import Player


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
    sentences = {
        "It now has the games that you played as a guest.": merged.games,
        "Its rating is unchanged.": merged.uncounted_games,
        "It already had a seat at your table, so the guest's seat is free.": merged.freed_a_seat,
        "A game that both played in is listed once, from the account's seat.": merged.shared_games,
    }
    if said := [sentence for sentence, applies in sentences.items() if applies]:
        messages.success(request, " ".join(["You are signed in to your account.", *said]))

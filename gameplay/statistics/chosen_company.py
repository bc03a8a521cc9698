"""Games whose result could have been arranged, and so do not count for the leaderboard."""

from collections.abc import Mapping
from datetime import timedelta

from gameplay.models import Game, Participant, Player, Table
from spades.seats import Seat, side_of

_STRANGERS_AGAIN_AFTER = timedelta(days=30)


def is_among_chosen_company(game: Game, players: Mapping[Seat, Player]) -> bool:
    """Whether anyone could have picked the other people in this game.

    At a quiet hour a quick match seats whoever asks at the same moment, so there it is enough that
    two opponents have lately been in another game together.
    """
    if game.table_access != Table.Access.QUICK:
        return game.table_access in (Table.Access.PRIVATE, Table.Access.PUBLIC)
    sides = {player.pk: side_of(game.rulebook, seat) for seat, player in players.items()}
    if len(set(sides.values())) < 2:
        return False
    lately = Participant.objects.filter(
        player__in=sides,
        game__lt=game.pk,
        game__started_at__gt=game.started_at - _STRANGERS_AGAIN_AFTER,
    )
    side_by_game: dict[int, int] = {}
    return any(
        side_by_game.setdefault(other_game, sides[player]) != sides[player]
        for other_game, player in lately.values_list("game", "player")
    )

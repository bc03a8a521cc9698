"""The same games as `games` plays, a position at a time, for bots that need Python."""

from collections.abc import Iterator

from gameplay.arena.entrants import Entrant, as_entrant
from gameplay.arena.games import Log, LoggedRound, Room, start_game
from spades.chance import Dice
from spades.dealing import Hands, deal_deck
from spades.round import Round
from spades.rules import Rules
from spades.seats import NOBODY, NORTH_SOUTH, left_of
from spades.standing import Standing


def step_through_games(
    first: Entrant,
    second: Entrant,
    rules: Rules,
    seed: int,
    games: range,
    *,
    duplicate: bool = True,
) -> Log:
    """Play the games with these numbers. The log's `bids`, of BIS's estimates, are left empty."""
    sides = as_entrant(first), as_entrant(second)
    rounds = [
        (game, played) for game in games for played in _game(sides, rules, seed, game, duplicate)
    ]
    log = LoggedRound.many(len(rounds))
    for logged, (game, played) in zip(log, rounds, strict=True):
        winner = played.standing_after.winner(rules)
        logged["game"], logged["hands"], logged["board"] = game, played.hands, played.board
        logged["passed"] = played.passed_by_seat
        logged["points"] = [score.points for score in played.scores] * (4 // rules.sides)
        logged["first_side"] = game & 1 if duplicate else NORTH_SOUTH
        logged["winner"] = NOBODY if winner is None else winner
    return log


def _game(
    sides: tuple[Entrant, Entrant], rules: Rules, seed: int, game: int, duplicate: bool
) -> Iterator[Round]:
    room = Room.new(duplicate=duplicate)
    start_game(room, seed, game)
    dice = Dice.new(state=room.bots_dice.state)  # The room's own would lead to its hands.

    def deal() -> Hands:
        deal_deck(room.deal, rules.pack.cards, room.dealing_dice)
        return tuple(int(room.deal.hands[seat]) for seat in range(4))

    dealer = left_of(int(room.board.dealer))
    played = Round(dealer=dealer, hands=deal(), standing=Standing.opening(rules), rules=rules)
    while True:
        while not played.is_over:
            played = sides[(played.turn ^ room.first_side) & 1].move(played, dice)
        yield played
        if played.standing_after.winner(rules) is not None:
            return
        played = played.next_round(deal())

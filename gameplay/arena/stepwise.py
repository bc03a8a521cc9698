"""The same games as `games` plays, a position at a time: for programs, and budgets by time."""

from collections.abc import Iterator

from gameplay.arena.entrants import Entrant
from gameplay.arena.games import Log, LoggedRound, Room, start_game
from spades.dealing import Hands, deal_deck
from spades.round import Round
from spades.rules import Rules
from spades.seats import NOBODY, left_of
from spades.standing import Standing


def step_through_games(
    first: Entrant, second: Entrant, rules: Rules, seed: int, games: range
) -> Log:
    """The log lacks `bids`, which hold what only compiled bidders tell."""
    rounds = [
        (game, played) for game in games for played in _game(first, second, rules, seed, game)
    ]
    log = LoggedRound.many(len(rounds))
    for logged, (game, played) in zip(log, rounds, strict=True):
        winner = played.standing_after.winner(rules)
        logged["game"], logged["hands"], logged["board"] = game, played.hands, played.board
        logged["points"] = [score.points for score in played.scores] * (4 // rules.sides)
        logged["first_side"] = game & 1
        logged["winner"] = NOBODY if winner is None else winner
    return log


def _game(first: Entrant, second: Entrant, rules: Rules, seed: int, game: int) -> Iterator[Round]:
    room = Room.new(duplicate=True)
    start_game(room, seed, game)

    def deal() -> Hands:
        deal_deck(room.deal, rules.pack.cards, room.dealing_dice)
        return tuple(int(room.deal.hands[seat]) for seat in range(4))

    dealer = left_of(int(room.board.dealer))
    played = Round(dealer=dealer, hands=deal(), standing=Standing.opening(rules), rules=rules)
    while True:
        while not played.is_over:
            entrant = first if played.turn & 1 == room.first_side else second
            played = entrant.move(played, room.bots_dice)
        yield played
        if played.standing_after.winner(rules) is not None:
            return
        played = played.next_round(deal())

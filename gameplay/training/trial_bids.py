"""Examples of what follows a bid: the later bids, and the round's ending."""

from collections.abc import Sequence
from typing import Any

from bidding.bis.probability_tables import ProbabilityTables, tables_for
from bidding.expert.forecast import describe_bids, describe_hand, describe_players, ending_of
from bidding.expert.network import Signal
from bidding.tendencies import Seats
from gameplay.arena.games import Log, LoggedRound
from gameplay.training.networks import Examples
from gameplay.training.trial_tables import TrialTable, untold
from spades.board import Board, View, bid_made, has_bidding
from spades.compiled import Record, compiled, jitable, on_stack, overwrite
from spades.moves import open_round, place_bid
from spades.phases import Phase
from spades.rules import Rules
from spades.seats import Seat

Trials = Sequence[TrialTable | tuple[Rules, Log]]

_BOARD, _SEATS = Board.layout(), Seats.layout()


class Trial(Record):
    all_bids: Signal
    ending: int
    some_bids: Signal
    """The inputs before one of the later bids. They are empty if the seat bid last."""
    next_bid: int


def as_tables(games: Trials) -> list[TrialTable]:
    return [one if isinstance(one, TrialTable) else untold(*one) for one in games]


def bids_in(games: Trials) -> tuple[Examples, Examples]:
    """Examples of the next bid and examples of the ending, as each seat saw each round."""
    tables = as_tables(games)
    trials, made = Trial.many(4 * sum(len(table.log) for table in tables)), 0
    for rules, log, own, told, has_freaks in tables:
        made += _describe(
            tables_for(rules), log, (own, told), 1 if has_freaks else 4, trials[made:]
        )
    trials = trials[:made]
    inputs, followed = trials["all_bids"]["width"][0], trials["some_bids"]["width"] > 0
    return (
        (trials["some_bids"]["values"][followed, :inputs], trials["next_bid"][followed]),
        (trials["all_bids"]["values"][:, :inputs].copy(), trials["ending"].copy()),
    )


@compiled
def _describe(tables: ProbabilityTables, log: Any, known: Any, seats: int, trials: Any) -> int:
    (own, told), players, made = known, on_stack(_SEATS), 0
    for seat in range(seats):
        for place in range(4):
            overwrite(players.places[place], (told if place else own)[(seat + place) & 3])
        for row in range(len(log)):
            if has_bidding(log[row].board):
                _describe_seat(tables, players, log[row], (seat, row), trials[made])
                made += 1
    return made


@jitable
def _describe_seat(
    tables: ProbabilityTables,
    players: Seats,
    logged: LoggedRound,
    which: tuple[Seat, int],
    trial: Trial,
) -> None:
    seat, number = which
    board, hand, chosen = on_stack(_BOARD), trial.all_bids, -1
    overwrite(board, logged.board)
    open_round(board, board.dealer)
    while board.phase == Phase.BIDDING:
        if board.turn == seat:
            describe_hand(tables, View(logged.hands[seat], board), hand)
            describe_players(players, hand)
            chosen = board.bids_made + 1 + number % max(3 - board.bids_made, 1)
        elif board.bids_made == chosen:
            overwrite(trial.some_bids, hand)
            describe_bids(board, seat, trial.some_bids)
            trial.next_bid = logged.board.bids[board.turn]
        place_bid(board, bid_made(logged.board, board.turn))
    describe_bids(board, seat, trial.all_bids)
    trial.ending = ending_of(logged.board, seat)

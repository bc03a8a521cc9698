"""Playing every candidate out on one deal."""

from typing import Annotated

from bidding.expert.win_chance import worth
from gameplay.bots.choice import chosen_card
from gameplay.bots.goals import rival_of
from gameplay.bots.habits.cards import persons_card
from gameplay.bots.net.player import OPINION, form_opinion
from gameplay.bots.packed import PackedBot
from gameplay.bots.search.contest import Candidate, Contest, close_deal
from gameplay.bots.search.journal import note_deal, note_line
from gameplay.bots.search.styles import Style
from gameplay.bots.srp import srp
from gameplay.bots.wrp import with_lowest_duck, wrp
from spades.bits import lowest
from spades.board import PLAYS, Board, View, bid_nil, legal_cards, needs
from spades.cards import HAND_SIZE, without_lowest
from spades.chance import Dice
from spades.compiled import Array, PerSeat, Record, jitable, on_stack, overwrite
from spades.dealing import Deal
from spades.moves import place_card
from spades.scoring import score, tricks_taken
from spades.seats import Seat, side_of, steps

_WIN_CHANCE_A_POINT = 0.002


class Rollouts(Record):
    by_net: bool
    """Whether there is time for the network to play. If not, SRP plays in its place."""
    styles: PerSeat
    """How each seat plays on this deal."""
    dice: Dice
    """For cards played by habits. Each candidate has the same rolls on a deal."""
    board: Board
    worths: Annotated[Array[float], HAND_SIZE + 1, HAND_SIZE + 1, HAND_SIZE + 1]
    """Each ending's worth, indexed by the first three seats' tricks, or 0 until first needed."""


@jitable
def play_out(
    bot: PackedBot, contest: Contest, rollouts: Rollouts, view: View, deal: Deal, weight: float
) -> None:
    board = rollouts.board
    us, them = view.board.turn, rival_of(view.board, view.board.turn)
    rolls = rollouts.dice.state
    for entry in range(contest.entries):
        candidate = contest.candidates[entry]
        if not candidate.is_dropped:
            rollouts.dice.state = rolls
            overwrite(board, view.board)
            place_card(board, candidate.card)
            _finish(bot, rollouts, deal, us, contest.is_exact)
            candidate.latest = _worth(bot, rollouts, us, them)
            _note_ending(candidate, board, us, them, weight)
            if contest.journal:
                note_line(contest, entry, board)
    close_deal(contest, weight)
    if contest.journal:
        note_deal(contest, deal, weight)


@jitable
def _finish(bot: PackedBot, rollouts: Rollouts, deal: Deal, us: Seat, is_exact: bool) -> None:
    board, player, opinion = rollouts.board, bot.player, on_stack(OPINION)
    while board.plays_made < PLAYS:
        hand = deal.hands[board.turn] & ~board.played
        legal = legal_cards(board, hand)
        if not without_lowest(legal):
            card = lowest(legal)
        elif rollouts.styles[board.turn] == Style.HABITS:
            view, habits = View(hand, board), player.places[steps(us, board.turn)].habits
            card = persons_card(habits, player.weights, view, rollouts.dice, not is_exact)
        elif rollouts.styles[board.turn] == Style.BEGINNER:
            view = View(hand, board)
            card = chosen_card(with_lowest_duck(view, wrp(view)))
        elif rollouts.styles[board.turn] in (Style.OWN.value, Style.WRP.value):
            card = chosen_card(wrp(View(hand, board)))
        elif rollouts.by_net and rollouts.styles[board.turn] != Style.SRP:
            form_opinion(player, View(hand, board), opinion)
            card = opinion.cards[opinion.best]
        else:
            card = chosen_card(srp(View(hand, board), player.weights))
        place_card(board, card)


@jitable
def _worth(bot: PackedBot, rollouts: Rollouts, us: Seat, them: Seat) -> float:
    board = rollouts.board
    if bot.player.search.for_points:
        return _WIN_CHANCE_A_POINT * (score(board, us).points - score(board, them).points)
    north, east, south, _ = tricks = tricks_taken(board)
    if not rollouts.worths[north, east, south]:
        rollouts.worths[north, east, south] = worth(bot.bidder, board, us, tricks)
    return rollouts.worths[north, east, south]


@jitable
def _note_ending(candidate: Candidate, board: Board, us: Seat, them: Seat, weight: float) -> None:
    candidate.made += weight * (needs(board, us) <= 0)
    candidate.they_made += weight * (needs(board, them) <= 0)
    for seat in range(4):
        is_lost_nil = bid_nil(board, seat) and board.tricks[seat] > 0
        if side_of(board.rules, seat) == side_of(board.rules, us):
            candidate.tricks += weight * board.tricks[seat]
            candidate.nils_lost += weight * is_lost_nil
        else:
            candidate.their_nils_lost += weight * is_lost_nil

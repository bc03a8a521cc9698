"""Goal choosing: whether to win tricks, shed them, or go after an opponent's nil.

A function that takes a seat answers for that seat's side.
"""

from gameplay.bots.counting import (
    Turn,
    has_played,
    on_live_nil,
    partner_is_winning,
    turn_of,
    winners,
)
from gameplay.bots.sure_takes import sure_takes
from gameplay.bots.weights import Weights
from spades.bits import count
from spades.board import Board, View, contract, has_bidding, is_solo, needs, tricks_left
from spades.cards import HAND_SIZE, TRUMPS
from spades.compiled import jitable, not_inlined
from spades.rules import BAG_LIMIT, TRICK_POINTS
from spades.scoring import (
    counts_for_contract,
    is_on_last_set,
    nil_points,
    winning_total,
)
from spades.seats import Seat, left_of, partner_of, right_of

_POINTS_A_ROUND = 50


@jitable
def is_open(board: Board, seat: Seat) -> bool:
    """Whether the side's contract is neither made nor set yet."""
    wanted = needs(board, seat)
    return (wanted > 0) & (wanted <= tricks_left(board))


@jitable
def is_set_by_this_trick(turn: Turn) -> bool:
    """Whether our contract needs every trick, and our side can no longer win this one."""
    board = turn.board
    if needs(board, turn.seat) != tricks_left(board) or not board.led:
        return False
    may_partner_win = not is_solo(board) and not has_played(turn, turn.across)
    return not (winners(turn) or partner_is_winning(turn) or may_partner_win)


@jitable
def unclaimed(board: Board) -> int:
    """The tricks left that no contract needs."""
    claimed = max(needs(board, 0), 0) + max(needs(board, 1), 0)
    if is_solo(board):
        claimed += max(needs(board, 2), 0) + max(needs(board, 3), 0)
    return tricks_left(board) - claimed


@jitable
def shortfall(turn: Turn) -> int:
    """The tricks that our contract needs beyond our sure takes."""
    board, us = turn.board, turn.seat
    return max(needs(board, us) - sure_takes(turn), 0) if is_open(board, us) else 0


@jitable
def is_short(turn: Turn) -> bool:
    """Whether our contract needs more than our sure takes, as `shortfall` counts them."""
    return _is_plainly_short(turn) or shortfall(turn) > 0


@jitable
def _is_plainly_short(turn: Turn) -> bool:
    """Whether our contract needs more tricks than we hold spades, which is quick to tell."""
    board, us = turn.board, turn.seat
    return is_open(board, us) & (needs(board, us) > count(turn.hand & TRUMPS))


@jitable
def total_if_made(board: Board, seat: Seat) -> int:
    """The side's score after the round if it makes its live nils and its contract, bags aside.

    A contract that can no longer be made counts as set.
    """
    can_be_made = needs(board, seat) <= tricks_left(board)
    points = board.if_made[seat] if can_be_made else board.if_set[seat]
    nils = nil_points(board, seat, board.tricks[seat])
    partner = partner_of(seat)
    if not is_solo(board):
        nils += nil_points(board, partner, board.tricks[partner])
    return board.scores[seat] + points + nils


@jitable
def rival_of(board: Board, seat: Seat) -> Seat:
    """A seat of the side to play against.

    In Solo it is the opponent who would have the highest score, so all gang up on a leader.
    """
    rival = left_of(seat)
    if is_solo(board):
        for another in (partner_of(seat), right_of(seat)):
            if total_if_made(board, another) > total_if_made(board, rival):
                rival = another
    return rival


@jitable
def is_winning_game(board: Board, seat: Seat) -> bool:
    """Whether the side wins the game this round if every open contract and live nil is made."""
    total = total_if_made(board, seat)
    return total >= winning_total(board) and total >= total_if_made(board, rival_of(board, seat))


@jitable
def bags_matter(board: Board, seat: Seat, weights: Weights) -> bool:
    """Whether overtricks cost points, or the side is likely to reach the bag limit in this game."""
    rules = board.rules
    if rules.overtrick_points < 0 or not has_bidding(board):
        return has_bidding(board)
    bags = board.bags[seat] + max(-needs(board, seat), 0) + max(unclaimed(board), 0)
    to_go = rules.goal - total_if_made(board, seat)
    if bags + max(to_go, 0) * weights.bags_per_point < BAG_LIMIT:
        return False
    to_go = min(to_go, rules.goal - total_if_made(board, rival_of(board, seat)))
    if rules.round_limit:
        to_go = min(to_go, _POINTS_A_ROUND * (rules.round_limit - board.rounds_played - 1))
    return rules.bag_penalty > 0 and bags + max(to_go, 0) * weights.bags_per_point >= BAG_LIMIT


@jitable
def wants_tricks(turn: Turn, weights: Weights, set_within: float) -> bool:
    """Whether to try for tricks: for our contract, to set theirs, or because bags do no harm."""
    board, us = turn.board, turn.seat
    if not counts_for_contract(board, us) and is_open(board, us):
        return False  # A failed nil would only take them from partner.
    them = rival_of(board, us)
    if is_set_by_this_trick(turn):
        return is_solo(board) or needs(board, them) > 1 or not bags_matter(board, them, weights)
    within = set_within + _worth_of_set(board, them, weights)
    if _is_plainly_short(turn) | (is_open(board, them) & (unclaimed(board) <= within)):
        return True
    if needs(board, us) > tricks_left(board) or not bags_matter(board, us, weights):
        # Tricks cost us nothing, but once their contract is made they may cost them something.
        is_harmless = is_solo(board) or needs(board, them) > 0
        return is_harmless or is_short(turn) or not bags_matter(board, them, weights)
    if is_short(turn) or (board.rules.boston and _boston_is_near(View(turn.hand, board), weights)):
        return True
    return is_open(board, them) and is_winning_game(board, them)


@not_inlined
def _boston_is_near(view: View, weights: Weights) -> bool:
    """Whether we have taken every trick and may take the rest, or an opponent may."""
    turn, board, left = turn_of(view), view.board, tricks_left(view.board)
    if _has_every_trick(board, turn.seat):
        return left - sure_takes(turn) <= weights.boston_unsure_takes
    is_theirs = _has_every_trick(board, turn.left) or _has_every_trick(board, turn.right)
    return (
        is_theirs or _has_every_trick(board, turn.across)
    ) and left <= weights.boston_stop_within


@jitable
def _has_every_trick(board: Board, seat: Seat) -> bool:
    taken = board.tricks[seat] + (0 if is_solo(board) else board.tricks[partner_of(seat)])
    return taken + tricks_left(board) == HAND_SIZE


@jitable
def _worth_of_set(board: Board, them: Seat, weights: Weights) -> float:
    """How many more bags than usual a try at setting them is worth, under the house rules."""
    rules, bid = board.rules, contract(board, them)
    return (
        weights.ten_set_within * (board.if_made[them] > TRICK_POINTS * bid)
        + weights.sets_last_set_within * is_on_last_set(board, them)
        + weights.costly_overtricks_set_within * (rules.overtrick_points < 0)
    )


@jitable
def contract_comes_first(turn: Turn) -> bool:
    """Whether to play for our own contract rather than attack a nil.

    That is so if the contract is not yet safe, and wins the game even if their nil is made.

    In Solo two others share the gain from an attack, so only a nil that would win is worth it.
    """
    board = turn.board
    them = rival_of(board, turn.seat)
    if is_solo(board):
        is_threat = is_winning_game(board, them)
        return not on_live_nil(board, them) if is_threat else is_short(turn)
    return is_winning_game(board, turn.seat) and is_short(turn)


@jitable
def can_afford_to_attack(turn: Turn, weights: Weights) -> bool:
    """Whether our contract has room for an attack on their nil.

    If they stand to win the game, the attack is made whatever it costs.
    """
    has_room = tricks_left(turn.board) >= shortfall(turn) * weights.tricks_per_needed_take
    return has_room or is_winning_game(turn.board, rival_of(turn.board, turn.seat))

"""Playing last to the twelfth trick, by trying every way that the three unseen cards can lie."""

from gameplay.bots.choice import PASS, Choice, Reason, choose
from gameplay.bots.counting import Turn, may_hold
from gameplay.bots.goals import bags_matter, rival_of
from gameplay.bots.weights import Weights
from spades.bits import highest, lowest
from spades.board import PLAYS, Board
from spades.cards import Card, beating, holds, only, without_lowest
from spades.compiled import jitable
from spades.rules import BAG_LIMIT
from spades.scoring import standing_with, winner_with
from spades.seats import NOBODY, BySeat, Seat, side_of, steps, with_more

GAME_POINTS = 1000.0
"""Winning the game outweighs any round's points."""


@jitable
def count_out(turn: Turn, weights: Weights) -> Choice:
    if turn.board.plays_made != PLAYS - 5:
        return PASS
    low, high = lowest(turn.legal), highest(turn.legal)
    highs, lows = _twelfth_taker(turn, high), _twelfth_taker(turn, low)
    after_high, after_low = _last_takers(turn, highs, low), _last_takers(turn, lows, high)
    gain = 0.0
    for seat in range(4):
        # Scoring an ending is slow, so the lies on which both cards end alike are left out.
        alike = min(after_high[seat], after_low[seat]) if highs == lows else 0
        if after_high[seat] > alike:
            gain += (after_high[seat] - alike) * _worth(turn, weights, (highs, seat))
        if after_low[seat] > alike:
            gain -= (after_low[seat] - alike) * _worth(turn, weights, (lows, seat))
    return choose(high if gain > 0 else low, Reason.COUNTED_OUT) if gain else PASS


@jitable
def _twelfth_taker(turn: Turn, card: Card) -> Seat:
    board = turn.board
    return turn.seat if holds(beating(board.winning_card), card) else board.winning_seat


@jitable
def _last_takers(turn: Turn, leader: Seat, last: Card) -> BySeat:
    """On how many lies each seat takes the last trick, if this is our card for it."""
    lies = 0, 0, 0, 0
    lefts = may_hold(turn, turn.left)
    while lefts:
        left, lefts = lowest(lefts), without_lowest(lefts)
        partners = may_hold(turn, turn.across) & ~only(left)
        while partners:
            partner, partners = lowest(partners), without_lowest(partners)
            rights = may_hold(turn, turn.right) & ~only(left) & ~only(partner)
            if rights:
                cards = (last, left, partner, lowest(rights))
                taker = (turn.seat + _winning_place(cards, steps(turn.seat, leader))) & 3
                lies = with_more(lies, taker, 1)
    return lies


@jitable
def _winning_place(cards: tuple[Card, Card, Card, Card], leader: int) -> int:
    best = leader
    for place in range(4):
        if holds(beating(cards[best]), cards[place]):
            best = place
    return best


@jitable
def _worth(turn: Turn, weights: Weights, takers: tuple[Seat, Seat]) -> float:
    """Our points less theirs, if these seats take the last two tricks."""
    board = turn.board
    us, them = turn.seat, rival_of(board, turn.seat)
    north, east = _final_tricks(board, 0, takers), _final_tricks(board, 1, takers)
    south, west = _final_tricks(board, 2, takers), _final_tricks(board, 3, takers)
    tricks = north, east, south, west
    scores, bags = standing_with(board, tricks)
    gap = scores[us] - board.scores[us] - (scores[them] - board.scores[them])
    won_by = winner_with(board, tricks, scores)
    if won_by != NOBODY:
        return gap + (GAME_POINTS if won_by == side_of(board.rules, us) else -GAME_POINTS)
    our_bags = bags[us] * bags_matter(board, us, weights)
    their_bags = bags[them] * bags_matter(board, them, weights)
    return gap - (our_bags - their_bags) * board.rules.bag_penalty / (BAG_LIMIT + 1)


@jitable
def _final_tricks(board: Board, seat: Seat, takers: tuple[Seat, Seat]) -> int:
    return board.tricks[seat] + (takers[0] == seat) + (takers[1] == seat)

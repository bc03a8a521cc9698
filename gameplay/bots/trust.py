"""What a good partner expects: the cards never to play, and those that need a clear gain."""

from gameplay.bots.choice import Choice, Reason, chosen_card, reason_number
from gameplay.bots.counting import (
    Turn,
    can_follow,
    has_played,
    higher_out,
    is_last,
    losers,
    niler_may_hold,
    on_live_nil,
    partner_has_it,
    partner_is_winning,
    partner_on_live_nil,
    winners,
)
from gameplay.bots.goals import is_winning_game, rival_of
from spades.bits import count, highest
from spades.board import is_solo, needs, tricks_left
from spades.cards import SUITS, Card, Cards, beating, holds, only, suit_of, whole, without_lowest
from spades.compiled import jitable
from spades.rules import BAG_LIMIT

_GAIN_IN_LAST_SEAT, _GAIN_BEFORE_IT = 0.1, 0.05
"""The gain in win chance that justifies a card which partner would question.

In last seat everyone can see what a card does to the trick, so more is asked.
"""
_COUNTED_TRICKS = 4
_HELD_BY_ANOTHER = 2 / 3
_NEEDLESS_RISK = 0.25
"""How much likelier than another card one may leave partner's nil with nothing that ducks."""


@jitable
def cards_to_consider(turn: Turn) -> Cards:
    """The legal cards, less those that would give up our side's nil or mislead partner about it.

    A niler ducks when it can, and with the highest card of a suit that does.
    """
    board = turn.board
    if not (board.led and board.nilers):
        return turn.legal
    if on_live_nil(board, turn.seat):
        tops = 0
        for suit in SUITS:
            ducks = losers(turn) & whole(suit)
            tops |= only(highest(ducks)) if ducks else 0
        return tops or turn.legal
    needs_cover = is_last(turn) and partner_is_winning(turn) and on_live_nil(board, turn.across)
    return winners(turn) if needs_cover and winners(turn) else turn.legal


@jitable
def gain_required(turn: Turn, card: Card) -> float:
    """The gain in win chance that would justify playing this card in place of an expected one."""
    if partner_on_live_nil(turn) and _exposes_nil(turn, card):
        return _GAIN_BEFORE_IT
    if not turn.board.led or not holds(_cards_partner_would_question(turn), card):
        return 0.0
    if not is_last(turn):
        return _GAIN_BEFORE_IT
    is_counted_out = tricks_left(turn.board) <= 2
    return 0.0 if is_counted_out else _GAIN_IN_LAST_SEAT


@jitable
def _exposes_nil(turn: Turn, card: Card) -> bool:
    """Whether partner is yet to play, and another card would make its duck far surer."""
    if has_played(turn, turn.across) or on_live_nil(turn.board, turn.seat):
        return False
    risk = _risk_to_nil(turn, card)
    for suit in SUITS:
        held = turn.legal & whole(suit)
        if held and risk - _risk_to_nil(turn, highest(held)) > _NEEDLESS_RISK:
            return True
    return False


@jitable
def _risk_to_nil(turn: Turn, card: Card) -> float:
    """The rough chance that, after this card, partner can only follow with one that wins."""
    board = turn.board
    best = card if not board.led or holds(beating(board.winning_card), card) else board.winning_card
    possible = niler_may_hold(turn, turn.across, board.led or whole(suit_of(card)))
    over, under = count(possible & beating(best)), count(possible & ~beating(best))
    return float(_HELD_BY_ANOTHER**under * (1 - _HELD_BY_ANOTHER**over))


@jitable
def is_saving_bag(turn: Turn, by_srp: Choice) -> bool:
    """Whether SRP ducks a late trick in last seat, so that its bag stops the opponents."""
    is_counted = is_last(turn) and tricks_left(turn.board) <= _COUNTED_TRICKS
    feeds = reason_number(by_srp) == Reason.FEED_BAGS
    return is_counted and feeds and holds(losers(turn), chosen_card(by_srp))


@jitable
def gain_for_passing_up_bag(turn: Turn, card: Card, by_srp: Choice) -> float:
    """The gain that would justify taking a trick which SRP leaves as the opponents' tenth bag.

    It is asked only if they would otherwise win the game.
    """
    if not is_last(turn) or partner_is_winning(turn) or not holds(winners(turn), card):
        return 0.0
    board, them = turn.board, turn.board.winning_seat
    is_tenth = (
        board.rules.bag_penalty > 0 and board.bags[them] + 1 - needs(board, them) == BAG_LIMIT
    )
    is_left = is_tenth and holds(losers(turn), chosen_card(by_srp))
    return _GAIN_IN_LAST_SEAT if is_left and is_winning_game(board, them) else 0.0


@jitable
def _cards_partner_would_question(turn: Turn) -> Cards:
    board = turn.board
    cuts = 0 if can_follow(turn) else winners(turn)
    if is_solo(board) and _can_set_leader(turn):
        return losers(turn)
    if on_live_nil(board, board.winning_seat) and not (partner_is_winning(turn) or is_solo(board)):
        return winners(turn)
    if partner_is_winning(turn) and on_live_nil(board, turn.across):
        return losers(turn)
    if not is_last(turn):
        return cuts if partner_has_it(turn) and not higher_out(turn, board.winning_card) else 0
    if partner_has_it(turn):
        return cuts
    must_win = needs(board, turn.seat) == tricks_left(board)
    return without_lowest(cuts) | (~winners(turn) if must_win else 0)


@jitable
def _can_set_leader(turn: Turn) -> bool:
    """Whether the Solo leader is winning a trick that it cannot do without, and we can take it."""
    board, leader = turn.board, turn.board.winning_seat
    needs_it = leader == rival_of(board, turn.seat) and needs(board, leader) == tricks_left(board)
    return needs_it and winners(turn) != 0 and not on_live_nil(board, turn.seat)

"""The paper's ten round types. A nil that is set no longer counts, so the type can change."""

from enum import IntEnum

from gameplay.bots.counting import Turn, on_live_nil, partner_on_live_nil
from spades.board import is_solo, sum_of_bids
from spades.compiled import jitable


class RoundType(IntEnum):
    STRONG_UNDER = 0
    UNDER = 1
    OVER = 2
    FOURTEEN = 3
    STRONG_OVER = 4
    WE_NIL = 5
    PARTNER_NIL = 6
    OPPONENT_NIL = 7
    NIL_VS_NIL = 8
    DOUBLE_NIL = 9


@jitable
def round_type(turn: Turn) -> RoundType:
    board = turn.board
    if not board.nilers:
        return _by_sum(sum_of_bids(board))
    their_nils = int(on_live_nil(board, turn.left)) + int(on_live_nil(board, turn.right))
    their_nils += is_solo(board) and on_live_nil(board, turn.across)
    we_nil, partner_nil = on_live_nil(board, turn.seat), partner_on_live_nil(turn)
    if their_nils and (we_nil or partner_nil):
        return RoundType.NIL_VS_NIL
    if we_nil or partner_nil:
        return RoundType.WE_NIL if we_nil else RoundType.PARTNER_NIL
    if their_nils:
        return RoundType.OPPONENT_NIL if their_nils == 1 else RoundType.DOUBLE_NIL
    return _by_sum(sum_of_bids(board))


@jitable
def _by_sum(bids: int) -> RoundType:
    if bids <= 10:
        return RoundType.STRONG_UNDER if bids <= 7 else RoundType.UNDER
    if bids <= 13:
        return RoundType.OVER
    return RoundType.FOURTEEN if bids == 14 else RoundType.STRONG_OVER

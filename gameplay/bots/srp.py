"""SRP, the strong rule-based player: each round type chooses among a few tactics."""

from gameplay.bots.choice import PASS, Choice, Reason, lowest_of
from gameplay.bots.counting import Turn, on_live_nil, turn_of
from gameplay.bots.goals import can_afford_to_attack, contract_comes_first, is_short, wants_tricks
from gameplay.bots.packed import PackedBot
from gameplay.bots.round_types import RoundType, round_type
from gameplay.bots.tactics.attacking import attack_nil, let_nil_fail
from gameplay.bots.tactics.covering import cover_nil, keep_covers, lead_for_nil, take_if_sure
from gameplay.bots.tactics.ducking import duck_if_safe, keep_nil, shed_tricks
from gameplay.bots.tactics.feeding import feed_bags
from gameplay.bots.tactics.following import follow_to_win, set_leader
from gameplay.bots.tactics.last_tricks import count_out
from gameplay.bots.tactics.leading import lead_to_win
from gameplay.bots.weights import Weights
from spades.bits import count
from spades.board import View
from spades.cards import HAND_SIZE
from spades.chance import Dice
from spades.compiled import compiled, jitable

ONLY_IF_IT_COSTS_NO_BAG, WHATEVER_IT_COSTS = 0.0, float(HAND_SIZE)
"""The least and the most that `set_within` can be: how hard a side tries for a set."""


@jitable
def play_by_srp(bot: PackedBot, view: View, _dice: Dice) -> Choice:
    return srp(view, bot.player.weights)


@compiled
def srp(view: View, weights: Weights) -> Choice:
    turn = turn_of(view)
    if count(turn.legal) == 1:
        return lowest_of(turn.legal, Reason.FORCED)

    match round_type(turn):
        case RoundType.STRONG_UNDER:
            choice = _plain_round(turn, weights, ONLY_IF_IT_COSTS_NO_BAG)
        case RoundType.UNDER | RoundType.OVER:
            choice = _plain_round(turn, weights, weights.set_within)
        case RoundType.FOURTEEN | RoundType.STRONG_OVER:
            choice = _plain_round(turn, weights, WHATEVER_IT_COSTS)
        case RoundType.WE_NIL:
            choice = keep_nil(turn, weights)
        case RoundType.PARTNER_NIL:
            choice = _as_coverer(turn, weights)
        case RoundType.NIL_VS_NIL:
            is_niler = on_live_nil(turn.board, turn.seat)
            choice = keep_nil(turn, weights) if is_niler else _as_coverer(turn, weights)
        case _:  # OPPONENT_NIL and DOUBLE_NIL
            choice = _as_attacker(turn, weights) or _plain_round(
                turn, weights, weights.set_within_nil
            )
    return choice


@jitable
def _plain_round(turn: Turn, weights: Weights, set_within: float) -> Choice:
    return (
        count_out(turn, weights)
        or feed_bags(turn, weights)
        or set_leader(turn)
        or (PASS if wants_tricks(turn, weights, set_within) else shed_tricks(turn, weights))
        or (follow_to_win(turn, weights) if turn.board.led else lead_to_win(turn, weights))
    )


@jitable
def _as_coverer(turn: Turn, weights: Weights) -> Choice:
    """The cover comes before all else, so partner's live nil is never abandoned."""
    set_within = weights.set_within_nil
    if not turn.board.led:
        return lead_for_nil(turn, weights, wants_tricks(turn, weights, set_within))
    return (
        cover_nil(turn, weights)
        or count_out(turn, weights)
        or (PASS if contract_comes_first(turn) else let_nil_fail(turn, weights))
        or feed_bags(turn, weights)
        or (take_if_sure(turn) if is_short(turn) else PASS)
        or (PASS if wants_tricks(turn, weights, set_within) else duck_if_safe(turn, weights))
        or keep_covers(turn, weights)
    )


@jitable
def _as_attacker(turn: Turn, weights: Weights) -> Choice:
    if contract_comes_first(turn):
        return PASS
    return (
        count_out(turn, weights)
        or let_nil_fail(turn, weights)
        or (attack_nil(turn, weights) if can_afford_to_attack(turn, weights) else PASS)
    )
